package dev.liveconf.load.configdata;

import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.PropertySource;

/**
 * An environment of given sources. Like the one that Boot starts with, it leaves profile
 * properties to config data.
 */
public final class ScratchEnvironment extends AbstractEnvironment {

	public ScratchEnvironment(List<PropertySource<?>> sources) {
		for (PropertySource<?> source : sources) {
			if (!ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)) {
				getPropertySources().addLast(source);
			}
		}
	}

	@Override
	protected @Nullable String doGetActiveProfilesProperty() {
		return null;
	}

	@Override
	protected @Nullable String doGetDefaultProfilesProperty() {
		return null;
	}

}
