package dev.liveconf.reload.environment;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;

/**
 * Replaces some sources of a running environment while other threads read it.
 */
final class PropertySourceSwap {

	private PropertySourceSwap() {
	}

	/**
	 * Put other sources in force. The list changes in many steps, so copies of it from
	 * after and before stand above it meanwhile. A reader then finds a key's new value
	 * or, if it has none, its old one.
	 * @param sources the running sources
	 * @param target what they should be, highest first. A running source that is not
	 * among them stays where it is, unless it is to be removed.
	 * @param removed the names of the sources to remove
	 */
	static void swap(MutablePropertySources sources, List<PropertySource<?>> target, Collection<String> removed) {
		List<PropertySource<?>> former = sources.stream()
			.filter((source) -> !EnvironmentViews.isOverlay(source))
			.toList();
		if (former.size() == target.size()
				&& IntStream.range(0, target.size()).allMatch((i) -> former.get(i) == target.get(i))) {
			return;
		}
		PropertySource<?> before = new NestedPropertySources("liveconf-before", former);
		PropertySource<?> after = new NestedPropertySources("liveconf-after", target);
		sources.stream()
			.filter(EnvironmentViews::isOverlay)
			.findFirst()
			.ifPresentOrElse((overlay) -> sources.addAfter(overlay.getName(), before), () -> sources.addFirst(before));
		sources.addBefore(before.getName(), after);
		removed.forEach(sources::remove);
		PropertySource<?> previous = before;
		for (PropertySource<?> source : target) {
			if (sources.get(source.getName()) != source
					|| sources.precedenceOf(source) < sources.precedenceOf(previous)) {
				sources.addAfter(previous.getName(), source);
			}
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

}
