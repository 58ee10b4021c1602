package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.type.StartupRoles;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Words the changes after which a reader follows. There is a hint only where the
 * application can make the change, and where it has that effect.
 */
public final class Hints {

	private static final String BOOT = "org.springframework.boot.";

	/** Boot calls these at each use, although they look like its callbacks. */
	private static final Set<String> CALLED_AGAIN = Set.of("org.springframework.boot.actuate.info.InfoContributor");

	private final ConfigurableListableBeanFactory beanFactory;

	private final ApplicationCode application;

	private final Supplier<PropertiesTypes> types;

	private final Supplier<Map<String, List<String>>> productsByFactory = SingletonSupplier.of(this::findProducts);

	Hints(ConfigurableListableBeanFactory beanFactory, ApplicationCode application, Supplier<PropertiesTypes> types) {
		this.beanFactory = beanFactory;
		this.application = application;
		this.types = types;
	}

	/** Return the hint for a bean that looks a key up, or has copied its value. */
	@Nullable String toRebuild(String beanName) {
		if (!this.application.declares(beanName) || !wouldFollowIfReloadable(beanName)) {
			return null;
		}
		return "Add @Reloadable to " + (hasFactoryMethod(beanName) ? "that method." : "its class.");
	}

	/** Return the hint for a bean's {@code @Value}. */
	@Nullable String forValue(PlaceholderSite site) {
		String rebuild = toRebuild(site.beanName());
		if (rebuild != null || site.kind() != PlaceholderSite.Kind.INSTANCE) {
			return rebuild;
		}
		return toAskEachTime(site.beanName(), "Inject the @Value as a Live<T>, and call get() at each use.");
	}

	/** Return the hint for a bean that is injected with a plain properties bean. */
	@Nullable String forConsumer(String beanName, PropertiesType type) {
		if (hasFactoryMethod(beanName)) {
			return toRebuild(beanName);
		}
		return toAskEachTime(beanName,
				"Inject Live<" + type.beanClass().getSimpleName() + ">, and call get() at each use.");
	}

	/**
	 * Return the hint for a properties type that no bean is known to be injected with.
	 */
	@Nullable String forType(PropertiesType type) {
		if (!this.application.declares(type.beanName()) || !this.application.contains(type.beanClass())) {
			return null;
		}
		if (ProxyableTypes.whyNoProxy(type.beanClass()) == null) {
			return "Add @Reloadable to its class.";
		}
		return "Inject Live<" + type.beanClass().getSimpleName() + "> where you use it.";
	}

	/**
	 * Return the hint for code that has taken something from what follows.
	 * @param askEachTime how it would do without the copy
	 */
	public @Nullable String forCopy(Holder holder, String askEachTime) {
		String beanName = holder.beanName();
		if (beanName == null) {
			return null;
		}
		String rebuild = toRebuild(beanName);
		return (rebuild != null || hasFactoryMethod(beanName)) ? rebuild : toAskEachTime(beanName, askEachTime);
	}

	/**
	 * Return a hint that has a bean ask again at each use, if the application can change
	 * the bean, and the bean is used after start-up.
	 */
	@Nullable String toAskEachTime(String beanName, String hint) {
		Class<?> type = BeanClasses.of(this.beanFactory, beanName);
		boolean helps = type != null && this.application.contains(type) && !isCallback(type)
				&& !this.beanFactory.isFactoryBean(beanName) && productsOf(beanName).isEmpty();
		return helps ? hint : null;
	}

	/** Return the singletons that the {@code @Bean} methods of a bean make. */
	List<String> productsOf(String beanName) {
		return this.productsByFactory.get().getOrDefault(beanName, List.of());
	}

	private Map<String, List<String>> findProducts() {
		Map<String, List<String>> products = new HashMap<>();
		for (String name : this.beanFactory.getBeanDefinitionNames()) {
			BeanDefinition definition = this.beanFactory.getMergedBeanDefinition(name);
			if (definition.getFactoryBeanName() != null && definition.isSingleton()
					&& !ReloadableDefinitions.of(this.beanFactory).contains(name)) {
				products.computeIfAbsent(definition.getFactoryBeanName(), (absent) -> new ArrayList<>()).add(name);
			}
		}
		return products;
	}

	private boolean wouldFollowIfReloadable(String beanName) {
		Class<?> type = BeanClasses.of(this.beanFactory, beanName);
		ReloadableDefinitions definitions = ReloadableDefinitions.of(this.beanFactory);
		if (type == null || definitions.contains(beanName) || definitions.listed().containsKey(beanName)
				|| this.types.get().ofBean(beanName) != null || this.beanFactory.isFactoryBean(beanName)) {
			return false;
		}
		// Whoever is injected with a bean that can have no proxy would keep its first
		// instance.
		boolean reachesItsUsers = ProxyableTypes.whyNoProxy(type) == null
				|| this.beanFactory.getDependentBeans(beanName).length == 0;
		return reachesItsUsers && !isCallback(type) && StartupRoles.whyNotReloadable(type) == null
				&& productsOf(beanName).isEmpty();
	}

	private boolean hasFactoryMethod(String beanName) {
		return BeanClasses.factoryMethod(this.beanFactory, beanName) != null;
	}

	/** Return whether Spring calls a bean of a class only to set something else up. */
	static boolean isCallback(Class<?> type) {
		return StartupRoles.isCalledOnce(type) || Supertypes.of(type).stream().anyMatch(Hints::isCustomizer);
	}

	private static boolean isCustomizer(Class<?> type) {
		if (!type.isInterface() || !type.getName().startsWith(BOOT) || CALLED_AGAIN.contains(type.getName())) {
			return false;
		}
		return Stream.of(type.getDeclaredMethods())
			.anyMatch((method) -> method.getReturnType() == void.class && method.getParameterCount() == 1);
	}

}
