package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Decides whether a properties type, a placeholder or a bean's read of the environment
 * follows a reload.
 */
final class BeanReaders {

	private static final String MAKE_RELOADABLE = "Add @Reloadable to the bean, or inject the @Value as a Live<T>.";

	private final ConfigurableListableBeanFactory beanFactory;

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final ApplicationCode application;

	private final CreationLog creations;

	private final Supplier<Map<PropertiesType, List<InjectionSite>>> injections;

	BeanReaders(ConfigurableListableBeanFactory beanFactory, Supplier<PropertiesTypes> types,
			PropertiesInstantiator instantiator, ApplicationCode application, Supplier<BeanSites> sites,
			CreationLog creations) {
		this.creations = creations;
		this.beanFactory = beanFactory;
		this.types = types;
		this.instantiator = instantiator;
		this.application = application;
		this.injections = SingletonSupplier.of(() -> byType(sites.get()));
	}

	private Map<PropertiesType, List<InjectionSite>> byType(BeanSites sites) {
		Map<PropertiesType, List<InjectionSite>> byType = new HashMap<>();
		for (InjectionSite site : sites.injections()) {
			site.candidates(this.types.get())
				.forEach((type) -> byType.computeIfAbsent(type, (absent) -> new ArrayList<>()).add(site));
		}
		return byType;
	}

	/**
	 * Return whether the application gets new instances of a type. A bean that does not
	 * exist yet may be the first to ask for them.
	 */
	private boolean follows(PropertiesType type) {
		boolean wanted = type.isLive() || type.isReloadable()
				|| injectionsOf(type).stream()
					.anyMatch((site) -> (site.isLive() || isReloadable(site.beanName()))
							&& !this.beanFactory.containsSingleton(site.beanName()));
		return wanted && this.instantiator.whyNotRebuildable(type) == null;
	}

	private List<InjectionSite> injectionsOf(PropertiesType type) {
		return this.injections.get().getOrDefault(type, List.of());
	}

	/**
	 * Return the readers of any key of a type: the type, and whoever holds its first
	 * instance.
	 */
	List<Reading> ofType(PropertiesType type) {
		String name = (type.factoryMethod() != null) ? BeanClasses.describe(this.beanFactory, type.beanName())
				: type.beanClass().getName();
		if (!isSingleton(type.beanName())) {
			return ofInstances(type.beanName(), name, null);
		}
		boolean follows = follows(type);
		boolean couldFollow = this.instantiator.whyNotRebuildable(type) == null
				&& (follows || (type.isApplicationType() && this.application.declares(type.beanName())));
		String advice = couldFollow ? "Inject Live<" + type.beanClass().getSimpleName() + "> where you use it." : null;
		Reading.Meaning meaning = ConvertedValues.ofType(type, this.beanFactory);
		List<Reading> readings = new ArrayList<>();
		if (couldFollow && !type.isReloadable()) {
			consumersOf(type).forEach((consumer, bean) -> readings
				.add(new Reading(new KeyReader(consumer, false, advice), bean, type.beanName(), null, meaning)));
		}
		if (follows) {
			readings.add(0, Reading.following(name, null));
			injectionsOf(type).stream()
				.filter((site) -> !site.isLive() && isReloadable(site.beanName())
						&& readings.stream().noneMatch((known) -> site.beanName().equals(known.beanName())))
				.forEach((site) -> readings.add(Reading.following(site.name(), site.beanName())));
		}
		else if (readings.isEmpty()) {
			readings.add(new Reading(new KeyReader(name, false, advice), null, type.beanName(), null, meaning));
		}
		return readings;
	}

	/**
	 * Return the beans that are injected with a type itself, by the name of the place.
	 */
	private Map<String, String> consumersOf(PropertiesType type) {
		List<String> dependents = List.of(this.beanFactory.getDependentBeans(type.beanName()));
		Map<String, String> consumers = new TreeMap<>();
		for (InjectionSite site : injectionsOf(type)) {
			// Once a bean exists, the container knows which candidate it got.
			boolean gets = dependents.contains(site.beanName())
					|| (!isReloadable(site.beanName()) && !this.beanFactory.containsSingleton(site.beanName()))
					|| site.type().toClass() == ObjectProvider.class;
			if (gets && !site.isLive()) {
				consumers.put(site.name(), site.beanName());
			}
		}
		for (String dependent : dependents) {
			boolean holdsLive = BeanClasses.hasSupplier(this.beanFactory, dependent) && injectionsOf(type).stream()
				.anyMatch((site) -> site.isLive() && site.beanName().equals(dependent));
			if (!consumers.containsValue(dependent) && this.beanFactory.containsBeanDefinition(dependent)
					&& !holdsLive) {
				consumers.put(BeanClasses.describe(this.beanFactory, dependent), dependent);
			}
		}
		return consumers;
	}

	/**
	 * Return the readers behind a placeholder.
	 * @param recorded whether the bean is known to resolve it while it is created
	 */
	List<Reading> ofSite(PlaceholderSite site, boolean recorded) {
		String bean = site.beanName();
		if ((site.target() != null && site.target().getType() == Live.class)
				|| (site.schedule() != null && isReloadable(bean))) {
			return List.of(new Reading(KeyReader.following(site.name()), bean, null, site, null));
		}
		return switch (site.kind()) {
			case CALL -> List.of(Reading.following(site.name(), bean));
			case INSTANCE -> ofCreation(bean, site.name(), site, false);
			case FACTORY -> ofCreation(bean, site.name(), site, true);
			case ANNOTATION -> (recorded && !isSingleton(bean)) ? ofInstances(bean, site.name(), site)
					: List.of(new Reading(new KeyReader(site.name(), false, null), bean,
							isSingleton(bean) ? bean : null, site, meaningOf(site)));
		};
	}

	/**
	 * Return the readers behind a recorded look-up.
	 */
	List<Reading> ofAsker(String beanName, boolean inFactory) {
		return this.beanFactory.containsBeanDefinition(beanName)
				? ofCreation(beanName, BeanClasses.describe(this.beanFactory, beanName), null, inFactory) : List.of();
	}

	private List<Reading> ofCreation(String beanName, String name, @Nullable PlaceholderSite site, boolean inFactory) {
		PropertiesType type = this.types.get().ofBean(beanName);
		if (!isSingleton(beanName)) {
			return ofInstances(beanName, name, site);
		}
		if (type != null && !inFactory) {
			return ofType(type);
		}
		boolean couldFollow = type == null && this.application.declares(beanName)
				&& !ReloadableDefinitions.of(this.beanFactory).listed().containsKey(beanName);
		return List.of(new Reading(new KeyReader(name, false, couldFollow ? MAKE_RELOADABLE : null), beanName, beanName,
				site, meaningOf(site)));
	}

	/**
	 * A bean that is created again and again follows. But a singleton keeps the prototype
	 * that it was given, and what a reloadable configuration class made it from.
	 */
	private List<Reading> ofInstances(String beanName, String name, @Nullable PlaceholderSite site) {
		List<Reading> readings = new ArrayList<>(List.of(Reading.following(name, beanName)));
		if (this.beanFactory.getMergedBeanDefinition(beanName).isPrototype()) {
			for (String holder : this.beanFactory.getDependentBeans(beanName)) {
				// A lazy proxy makes its bean a dependent too, but only after that was
				// created.
				if (isSingleton(holder) && this.creations.beansUsedBy(holder).contains(beanName)) {
					readings.add(new Reading(
							new KeyReader(BeanClasses.describe(this.beanFactory, holder), false,
									"Ask an ObjectProvider for a new " + beanName + " each time."),
							holder, holder, site, meaningOf(site)));
				}
			}
		}
		for (String made : isReloadable(beanName) ? this.beanFactory.getBeanDefinitionNames() : new String[0]) {
			if (beanName.equals(this.beanFactory.getMergedBeanDefinition(made).getFactoryBeanName())
					&& isSingleton(made)) {
				readings.add(new Reading(new KeyReader(BeanClasses.describe(this.beanFactory, made), false,
						"Add @Reloadable to this method too."), made, made, site, meaningOf(site)));
			}
		}
		return readings;
	}

	private Reading.@Nullable Meaning meaningOf(@Nullable PlaceholderSite site) {
		return (site != null) ? ConvertedValues.ofSite(site, this.beanFactory) : null;
	}

	private boolean isReloadable(String beanName) {
		return ReloadableDefinitions.of(this.beanFactory).contains(beanName);
	}

	/**
	 * Return whether a bean has one instance for good.
	 */
	private boolean isSingleton(String beanName) {
		return !isReloadable(beanName) && this.beanFactory.containsBeanDefinition(beanName)
				&& this.beanFactory.getMergedBeanDefinition(beanName).isSingleton();
	}

}
