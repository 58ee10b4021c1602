package dev.liveconf.reload.environment;

import java.util.List;
import java.util.Objects;

import dev.liveconf.load.configdata.ScratchEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;

/**
 * Replaces the sources of a running environment while other threads read it.
 */
final class PropertySourceSwap {

	private PropertySourceSwap() {
	}

	/**
	 * Put other sources in force. The list changes in many steps, so copies of it from
	 * after and before stand above it meanwhile. A reader then finds a key's new value
	 * or, if it has none, its old one.
	 */
	static void swap(MutablePropertySources sources, List<PropertySource<?>> former, List<PropertySource<?>> target) {
		PropertySource<?> before = new Cover("liveconf-before", former);
		PropertySource<?> after = new Cover("liveconf-after", target);
		addOnTop(sources, before);
		addOnTop(sources, after);
		former.stream()
			.filter((source) -> !target.contains(source))
			.forEach((source) -> sources.remove(source.getName()));
		PropertySource<?> previous = before;
		for (PropertySource<?> source : target) {
			sources.addAfter(previous.getName(), source);
			previous = source;
		}
		sources.remove(before.getName());
		sources.remove(after.getName());
	}

	/**
	 * Add a source above all but Boot's relaxed view of them.
	 */
	static void addOnTop(MutablePropertySources sources, PropertySource<?> source) {
		PropertySource<?> first = sources.stream().findFirst().orElse(null);
		if (first != null && ConfigurationPropertySources.isAttachedConfigurationPropertySource(first)) {
			sources.addAfter(first.getName(), source);
		}
		else {
			sources.addFirst(source);
		}
	}

	/**
	 * Many sources as one. Boot's binder looks inside a source that holds an environment.
	 */
	private static final class Cover extends PropertySource<ConfigurableEnvironment> {

		Cover(String name, List<PropertySource<?>> sources) {
			super(name, new ScratchEnvironment(sources));
			ConfigurationPropertySources.attach(getSource());
		}

		@Override
		public @Nullable Object getProperty(String name) {
			return getSource().getPropertySources()
				.stream()
				.map((source) -> source.getProperty(name))
				.filter(Objects::nonNull)
				.findFirst()
				.orElse(null);
		}

	}

}
