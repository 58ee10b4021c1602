package dev.liveconf.model.usage;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.code.BeanCode;
import dev.liveconf.model.code.OwnFields;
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
 * Words the changes after which a reader follows, such as adding {@link Reloadable}.
 * There is a hint only where the application can make the change, and where it has that
 * effect. When in doubt there is none, since a hint that only silences the report would
 * hide an old value. Any thread may ask.
 */
public final class ReaderHints {

	private static final int MAX_NAMED = 3;

	/** Boot calls these at each use, although they look like its callbacks. */
	private static final Set<String> CALLED_AGAIN = Set.of("org.springframework.boot.actuate.info.InfoContributor");

	private final ConfigurableListableBeanFactory beanFactory;

	private final ApplicationCode application;

	private final Supplier<PropertiesTypes> types;

	private final Supplier<Map<String, List<String>>> productsByFactory = SingletonSupplier.of(this::findProducts);

	ReaderHints(ConfigurableListableBeanFactory beanFactory, ApplicationCode application,
			Supplier<PropertiesTypes> types) {
		this.beanFactory = beanFactory;
		this.application = application;
		this.types = types;
	}

	/**
	 * Return the hint for a bean that looks a key up, or has copied its value.
	 * @param beanName the bean's name
	 * @return the hint, if there is one
	 */
	public @Nullable String toRebuild(String beanName) {
		if (!wouldFollowIfReloadable(beanName)) {
			return null;
		}
		if (!this.application.declares(beanName)) {
			return isOfOtherLibrary(beanName) ? "Add " + beanName + " to liveconf.reloadable." : null;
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

	@Nullable String forType(PropertiesType type) {
		if (!this.application.declares(type.beanName()) || !this.application.contains(type.beanClass())) {
			return toRebuildLibraryConsumers(type);
		}
		if (ProxyableTypes.whyNoProxy(type.beanClass()) == null) {
			return "Add @Reloadable to its class.";
		}
		return "Inject Live<" + type.beanClass().getSimpleName() + "> where you use it.";
	}

	/**
	 * A library's keys follow if each bean that is made from its properties does. A
	 * configuration class stands for those of its beans that use its fields.
	 */
	private @Nullable String toRebuildLibraryConsumers(PropertiesType type) {
		Set<String> beans = new TreeSet<>();
		for (String dependent : this.beanFactory.getDependentBeans(type.beanName())) {
			List<String> products = productsOf(dependent);
			if (products.isEmpty()) {
				beans.add(dependent);
			}
			products.stream().filter(this::usesItsConfiguration).forEach(beans::add);
		}
		boolean helps = !beans.isEmpty() && beans.size() <= MAX_NAMED && type.factoryMethod() == null
				&& beans.stream().allMatch((bean) -> isOfOtherLibrary(bean) && wouldFollowIfReloadable(bean));
		return helps ? "Add " + String.join(", ", beans) + " to liveconf.reloadable." : null;
	}

	private boolean usesItsConfiguration(String product) {
		Method factory = BeanClasses.factoryMethod(this.beanFactory, product);
		return factory == null || OwnFields.areReadBy(factory);
	}

	/**
	 * Return whether a library other than Boot makes a bean, and only the application
	 * uses it. A library may take a bean of its own apart, and then keeps the parts.
	 */
	private boolean isOfOtherLibrary(String beanName) {
		Class<?> declaring = BeanClasses.declaring(this.beanFactory, beanName);
		String[] users = this.beanFactory.getDependentBeans(beanName);
		return declaring != null && !ApplicationCode.isBoot(declaring) && !this.application.contains(declaring)
				&& !ApplicationCode.isLiveConf(declaring) && users.length > 0
				&& Stream.of(users).allMatch(this.application::declares);
	}

	/**
	 * Return the hint for code that has taken something from what follows.
	 * @param askEachTime how it would do without the copy
	 */
	public @Nullable String forCopy(HoldingCode holder, String askEachTime) {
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
				&& !this.beanFactory.isFactoryBean(beanName) && productsOf(beanName).isEmpty()
				&& !onlyActsWhileCreated(beanName, type)
				&& Stream.of(this.beanFactory.getDependentBeans(beanName))
					.filter(this.application::declares)
					.allMatch((user) -> onlyHolds(user, type));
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
		Method factory = BeanClasses.factoryMethod(this.beanFactory, beanName);
		ReloadableDefinitions definitions = ReloadableDefinitions.of(this.beanFactory);
		if (type == null || definitions.contains(beanName) || definitions.excluded().containsKey(beanName)
				|| this.types.get().ofBean(beanName) != null || this.beanFactory.isFactoryBean(beanName)) {
			return false;
		}
		// Whoever is injected with a bean that can have no proxy would keep its first
		// instance. A bean in creation has no users yet.
		boolean reachesItsUsers = ProxyableTypes.whyNoProxy((factory != null) ? factory.getReturnType() : type) == null
				|| (this.beanFactory.getDependentBeans(beanName).length == 0
						&& !this.beanFactory.isCurrentlyInCreation(beanName));
		return reachesItsUsers
				&& Stream.of(this.beanFactory.getDependentBeans(beanName)).allMatch((user) -> onlyHolds(user, type))
				&& !isCallback(type) && StartupRoles.whyNotReloadable(type) == null && productsOf(beanName).isEmpty()
				&& !onlyActsWhileCreated(beanName, type);
	}

	private boolean onlyActsWhileCreated(String beanName, Class<?> type) {
		return new BeanCode(this.beanFactory, beanName, type).onlyActsWhileCreated(this.application);
	}

	/**
	 * Return whether a user of a bean would follow it through a proxy. A library's bean
	 * may take the other apart, and so may any code that calls it while it is created.
	 */
	private boolean onlyHolds(String user, Class<?> used) {
		Class<?> type = BeanClasses.of(this.beanFactory, user);
		if (type == null || ReloadableDefinitions.of(this.beanFactory).contains(user)) {
			return true;
		}
		return this.application.declares(user) && !this.beanFactory.isFactoryBean(user)
				&& !new BeanCode(this.beanFactory, user, type).asksWhileCreated(used);
	}

	private boolean hasFactoryMethod(String beanName) {
		return BeanClasses.factoryMethod(this.beanFactory, beanName) != null;
	}

	/** Return whether Spring calls a bean of a class only to set something else up. */
	static boolean isCallback(Class<?> type) {
		return StartupRoles.isCalledOnce(type) || Supertypes.of(type).stream().anyMatch(ReaderHints::isCustomizer);
	}

	private static boolean isCustomizer(Class<?> type) {
		if (!type.isInterface() || !ApplicationCode.isBoot(type) || CALLED_AGAIN.contains(type.getName())) {
			return false;
		}
		return Stream.of(type.getDeclaredMethods())
			.anyMatch((method) -> method.getReturnType() == void.class && method.getParameterCount() == 1);
	}

}
