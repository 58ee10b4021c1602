package dev.liveconf.source;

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
public record Baseline(List<String> sourceNames, List<String> activeProfiles, List<String> defaultProfiles) {

	static Baseline of(ConfigurableEnvironment environment) {
		return new Baseline(environment.getPropertySources().stream().map(PropertySource::getName).toList(),
				List.of(environment.getActiveProfiles()), List.of(environment.getDefaultProfiles()));
	}

}
