package dev.liveconf.load.session;

import java.util.List;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/**
 * What an environment held before config data was added to it.
 *
 * @param sourceNames the names of its property sources, in order
 * @param activeProfiles the profiles that code had activated
 * @param defaultProfiles its default profiles
 */
public record EnvironmentBaseline(List<String> sourceNames, List<String> activeProfiles, List<String> defaultProfiles) {

	static EnvironmentBaseline of(ConfigurableEnvironment environment) {
		return new EnvironmentBaseline(environment.getPropertySources().stream().map(PropertySource::getName).toList(),
				List.of(environment.getActiveProfiles()), List.of(environment.getDefaultProfiles()));
	}

}
