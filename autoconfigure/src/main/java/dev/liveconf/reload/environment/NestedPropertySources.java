package dev.liveconf.reload.environment;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import dev.liveconf.load.configdata.ScratchEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

/**
 * Many sources as one. Boot's binder looks inside a source that holds an environment.
 */
class NestedPropertySources extends EnumerablePropertySource<ConfigurableEnvironment> {

	NestedPropertySources(String name, List<PropertySource<?>> sources) {
		this(name, environmentOf(sources));
	}

	NestedPropertySources(String name, ConfigurableEnvironment environment) {
		super(name, environment);
	}

	static ConfigurableEnvironment environmentOf(List<PropertySource<?>> sources) {
		ConfigurableEnvironment environment = new ScratchEnvironment(sources);
		ConfigurationPropertySources.attach(environment);
		return environment;
	}

	@Override
	public @Nullable Object getProperty(String name) {
		for (PropertySource<?> source : getSource().getPropertySources()) {
			Object value = source.getProperty(name);
			if (value != null) {
				return value;
			}
		}
		return null;
	}

	@Override
	public boolean containsProperty(String name) {
		return getProperty(name) != null;
	}

	@Override
	public String[] getPropertyNames() {
		Set<String> names = new LinkedHashSet<>();
		for (PropertySource<?> source : getSource().getPropertySources()) {
			if (source instanceof EnumerablePropertySource<?> enumerable) {
				Collections.addAll(names, enumerable.getPropertyNames());
			}
		}
		return StringUtils.toStringArray(names);
	}

}
