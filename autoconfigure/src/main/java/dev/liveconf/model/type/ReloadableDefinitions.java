package dev.liveconf.model.type;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@link Reloadable} beans that are not properties types, known from their
 * definitions. One that cannot follow is <em>excluded</em>, with a reason for the log,
 * and stays an ordinary bean.
 * <p>
 * Post-processors fill it in on the thread that starts the application. After that it is
 * only read, by any thread.
 */
public final class ReloadableDefinitions {

	/**
	 * The scope of those that have no proxy. It gives the instance in force.
	 */
	public static final String SCOPE = "reloadable";

	private static final String BEAN_NAME = "dev.liveconf.reloadables";

	private final Map<String, Class<?>> types = new LinkedHashMap<>();

	private final Map<String, String> excluded = new LinkedHashMap<>();

	private final Map<String, Role> roles = new HashMap<>();

	private final ConfigurableListableBeanFactory beanFactory;

	private ReloadableDefinitions(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
		for (String name : beanFactory.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.of(beanFactory, name);
			Method factory = BeanClasses.factoryMethod(beanFactory, name);
			if (type != null && isAnnotated(type, factory)
					&& !beanFactory.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))) {
				add(name, type, Role.DECLARED);
			}
		}
	}

	/**
	 * Treat a bean as if it had the annotation, unless it has a role already. This is for
	 * before the beans are created.
	 * @param beanName the bean's name
	 * @param type the type that each of its instances has
	 * @param role why it is reloadable
	 */
	public void add(String beanName, Class<?> type, Role role) {
		if (this.roles.putIfAbsent(beanName, role) != null) {
			return;
		}
		String reason = whyNot(this.beanFactory, beanName, type);
		if (reason == null) {
			this.types.put(beanName, type);
		}
		else {
			this.excluded.put(beanName, reason);
		}
	}

	/**
	 * Make a library's singleton a {@link Role#SETTINGS_CARRIER settings carrier}, if it
	 * can be one.
	 * @param beanName the bean's name
	 */
	public void addSettingsCarrier(String beanName) {
		Class<?> type = BeanClasses.of(this.beanFactory, beanName);
		BeanDefinition definition = this.beanFactory.getMergedBeanDefinition(beanName);
		boolean possible = type != null && StartupRoles.whyNotReloadable(type) == null
				&& (definition.isSingleton() || SCOPE.equals(definition.getScope()))
				&& !this.beanFactory.containsSingleton(beanName);
		if (possible && this.roles.putIfAbsent(beanName, Role.SETTINGS_CARRIER) == null) {
			// This type has no proxy, so each look-up is seen.
			this.types.put(beanName, Object.class);
		}
	}

	public Role roleOf(String beanName) {
		return this.roles.getOrDefault(beanName, Role.DECLARED);
	}

	/**
	 * Return whether a factory's bean is one, without looking for them if nothing has
	 * yet.
	 */
	public static boolean isKnown(ConfigurableListableBeanFactory beanFactory, String beanName) {
		return beanFactory.getSingleton(BEAN_NAME) instanceof ReloadableDefinitions known && known.contains(beanName);
	}

	/**
	 * Return those of a factory. They are found once, since a bean's type is that of its
	 * proxy later.
	 */
	public static ReloadableDefinitions of(ConfigurableListableBeanFactory beanFactory) {
		if (beanFactory.getSingleton(BEAN_NAME) instanceof ReloadableDefinitions known) {
			return known;
		}
		ReloadableDefinitions found = new ReloadableDefinitions(beanFactory);
		beanFactory.registerSingleton(BEAN_NAME, found);
		return found;
	}

	private static boolean isAnnotated(Class<?> type, @Nullable Method factory) {
		boolean possible = !ApplicationCode.isFramework(type)
				|| (factory != null && !ApplicationCode.isFramework(factory.getDeclaringClass()));
		return possible && PropertiesTypes.find(Reloadable.class, type, factory) != null
				&& PropertiesTypes.find(ConfigurationProperties.class, type, factory) == null;
	}

	private static @Nullable String whyNot(ConfigurableListableBeanFactory beanFactory, String name, Class<?> type) {
		BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
		if (!definition.isSingleton() && !SCOPE.equals(definition.getScope())) {
			return "it has the scope '" + definition.getScope() + "'. Keep only one of the two";
		}
		return StartupRoles.whyNotReloadable(beanFactory.isFactoryBean(name) ? FactoryBean.class : type);
	}

	/**
	 * Return the declared type of each bean, by its name.
	 */
	public Map<String, Class<?>> types() {
		return this.types;
	}

	public boolean contains(String beanName) {
		return this.types.containsKey(beanName);
	}

	/**
	 * Return why each of the other beans that have the annotation stays an ordinary bean,
	 * by its name.
	 */
	public Map<String, String> excluded() {
		return this.excluded;
	}

	/**
	 * Make a bean an ordinary one after all. This is for before any bean is created in
	 * the background.
	 */
	public void exclude(String beanName, String reason) {
		this.types.remove(beanName);
		this.excluded.put(beanName, reason);
	}

	/**
	 * Tell the log that a bean stays as it is.
	 */
	public static void warn(ConfigurableListableBeanFactory beanFactory, String beanName, String reason) {
		Role role = of(beanFactory).roleOf(beanName);
		if (role == Role.SETTINGS_CARRIER) {
			return;
		}
		LogFactory.getLog(LiveConfig.class)
			.warn(((role == Role.CLIENT) ? "liveconf.apply" : "@Reloadable") + " has no effect on "
					+ BeanClasses.describe(beanFactory, beanName) + ", because " + reason + ".");
	}

	/**
	 * Why a bean is reloadable.
	 */
	public enum Role {

		/** It has the annotation, or {@code liveconf.reloadable} names it. */
		DECLARED,

		/** It is one of Boot's clients, and its entry of {@code liveconf.apply} is on. */
		CLIENT,

		/**
		 * It only carries a library's settings to other beans. A bean that is rebuilt
		 * gets a new instance of it, and the others keep the one that they got.
		 */
		SETTINGS_CARRIER

	}

}
