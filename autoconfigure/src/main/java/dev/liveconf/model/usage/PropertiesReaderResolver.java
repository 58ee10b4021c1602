package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.KeyReader.Route;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Works out the readers of the keys that a properties type binds: the type itself, and
 * the beans that are injected with its first instance.
 */
final class PropertiesReaderResolver {

	private final ConfigurableListableBeanFactory beanFactory;

	private final PropertiesInstantiator instantiator;

	private final ApplicationCode application;

	private final BeanReaderResolver beans;

	private final ReaderHints hints;

	private final Rebindings rebindings;

	private final Map<PropertiesType, List<InjectionSite>> injections = new HashMap<>();

	PropertiesReaderResolver(ConfigurableListableBeanFactory beanFactory, PropertiesTypes types,
			PropertiesInstantiator instantiator, ApplicationCode application, BeanSites sites, BeanReaderResolver beans,
			ReaderHints hints, Rebindings rebindings) {
		this.rebindings = rebindings;
		this.beanFactory = beanFactory;
		this.instantiator = instantiator;
		this.application = application;
		this.beans = beans;
		this.hints = hints;
		for (InjectionSite site : sites.injections()) {
			site.candidates(types)
				.forEach((type) -> this.injections.computeIfAbsent(type, (absent) -> new ArrayList<>()).add(site));
		}
	}

	/** Return the readers of any key of a type. */
	List<KeyReader> of(PropertiesType type) {
		String name = (type.factoryMethod() != null) ? this.beans.describe(type.beanName())
				: type.beanClass().getName();
		KeyReader itself = KeyReader.following(name, Route.BINDING, type.beanName());
		if (!this.beans.isSingleton(type.beanName())) {
			return this.beans.withHolders(itself, type.beanName());
		}
		HeldValue held = this.beans.heldBy(type.beanName()).comparedBy(ConvertedValues.ofType(type, this.beanFactory));
		if (this.instantiator.whyNotRebuildable(type) != null) {
			return List.of(itself.withHeld(held));
		}
		if (isWanted(type)) {
			List<KeyReader> readers = new ArrayList<>(List.of(itself));
			readers.addAll(consumersOf(type, held));
			readers.addAll(reloadableConsumersOf(type));
			return readers;
		}
		// The keys of a library's type are the library's, whichever of its beans hold
		// them.
		List<KeyReader> consumers = this.application.declares(type.beanName()) ? consumersOf(type, held) : List.of();
		if (!consumers.isEmpty()) {
			return consumers;
		}
		KeyReader holding = itself.withHint(this.hints.forType(type));
		if (!this.rebindings.contains(type)) {
			return List.of(holding.withHeld(held));
		}
		return List.of(holding.withHeld(this.rebindings.ofBean(type, held)),
				holding.withHeld(this.rebindings.ofConsumers(type, placesOf(type).values(), held)));
	}

	/**
	 * Return the reader that keeps a key which has been removed, if there is one. No
	 * setter is called for such a key, so a static field stays as it was last set.
	 */
	List<KeyReader> ofRemovedKey(PropertiesType type) {
		if (!type.isLive() || type.isValueObject()
				|| !this.instantiator.effects().ofBinding(type).writesSharedState()) {
			return List.of();
		}
		HeldValue held = HeldValue.of("has setters that write to shared state, which may keep the removed value",
				() -> null);
		return List.of(KeyReader.holding(type.beanClass().getName(), Route.BINDING, type.beanName(), held));
	}

	/**
	 * Return whether the application asks for new instances of a type. A bean that does
	 * not exist yet may be the first to do so.
	 */
	private boolean isWanted(PropertiesType type) {
		return type.isLive() || type.isReloadable()
				|| injectionsOf(type).stream()
					.anyMatch((site) -> (site.isLive() || this.beans.isReloadable(site.beanName()))
							&& !this.beanFactory.containsSingleton(site.beanName()));
	}

	private List<InjectionSite> injectionsOf(PropertiesType type) {
		return this.injections.getOrDefault(type, List.of());
	}

	private List<KeyReader> reloadableConsumersOf(PropertiesType type) {
		Collection<String> holding = type.isReloadable() ? List.of() : placesOf(type).values();
		return injectionsOf(type).stream()
			.filter((site) -> !site.isLive() && this.beans.isReloadable(site.beanName())
					&& !holding.contains(site.beanName()))
			.map((site) -> KeyReader.following(site.name(), Route.INJECTION, site.beanName()))
			.toList();
	}

	private List<KeyReader> consumersOf(PropertiesType type, HeldValue held) {
		List<KeyReader> consumers = new ArrayList<>();
		if (!type.isReloadable()) {
			placesOf(type).forEach((place,
					bean) -> consumers.add(KeyReader
						.holding(place, Route.INJECTION, bean, this.rebindings.ofConsumers(type, List.of(bean), held))
						.withHint(this.hints.forConsumer(bean, type))));
		}
		return consumers;
	}

	/**
	 * Return the beans that are injected with a type's bean itself, by the name of the
	 * place.
	 */
	private Map<String, String> placesOf(PropertiesType type) {
		List<String> dependents = List.of(this.beanFactory.getDependentBeans(type.beanName()));
		Map<String, String> places = new TreeMap<>();
		for (InjectionSite site : injectionsOf(type)) {
			// Once a bean exists, the container knows which candidate it got.
			boolean pending = !this.beans.isReloadable(site.beanName())
					&& !this.beanFactory.containsSingleton(site.beanName());
			boolean gets = pending || dependents.contains(site.beanName())
					|| site.type().toClass() == ObjectProvider.class;
			if (gets && !site.isLive()) {
				places.put(site.name(), site.beanName());
			}
		}
		for (String dependent : dependents) {
			boolean holdsLive = BeanClasses.hasSupplier(this.beanFactory, dependent) && injectionsOf(type).stream()
				.anyMatch((site) -> site.isLive() && site.beanName().equals(dependent));
			// An HTTP service proxy has a supplier, and takes nothing but its registry.
			boolean isClient = ReloadableDefinitions.of(this.beanFactory)
				.roleOf(dependent) == ReloadableDefinitions.Role.CLIENT
					&& BeanClasses.hasSupplier(this.beanFactory, dependent);
			if (!holdsLive && !isClient && !places.containsValue(dependent)
					&& (this.beanFactory.containsBeanDefinition(dependent) || this.beans.isKeptObject(dependent))) {
				places.put(this.beans.describe(dependent), dependent);
			}
		}
		return places;
	}

}
