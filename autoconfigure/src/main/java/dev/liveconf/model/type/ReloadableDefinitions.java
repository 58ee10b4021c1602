package dev.liveconf.model.type;

import java.lang.reflect.Method;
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
 * definitions.
 */
public final class ReloadableDefinitions {

	/**
	 * The scope of those that have no proxy. It gives the instance in force.
	 */
	public static final String SCOPE = "reloadable";

	private static final String BEAN_NAME = "dev.liveconf.reloadables";

	private final Map<String, Class<?>> types = new LinkedHashMap<>();

	private final Map<String, String> listed = new LinkedHashMap<>();

	private ReloadableDefinitions(ConfigurableListableBeanFactory beanFactory) {
		for (String name : beanFactory.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.of(beanFactory, name);
			Method factory = BeanClasses.factoryMethod(beanFactory, name);
			if (type != null && isAnnotated(type, factory)
					&& !beanFactory.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))) {
				String reason = whyNot(beanFactory, name, type);
				if (reason == null) {
					this.types.put(name, type);
				}
				else {
					this.listed.put(name, reason);
				}
			}
		}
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
	public Map<String, String> listed() {
		return this.listed;
	}

	/**
	 * Make a bean an ordinary one after all. This is for before any bean is created in
	 * the background.
	 */
	public void list(String beanName, String reason) {
		this.types.remove(beanName);
		this.listed.put(beanName, reason);
	}

	/**
	 * Tell the log that a bean stays as it is.
	 */
	public static void warn(ConfigurableListableBeanFactory beanFactory, String beanName, String reason) {
		LogFactory.getLog(LiveConfig.class)
			.warn("@Reloadable has no effect on " + BeanClasses.describe(beanFactory, beanName) + ", because " + reason
					+ ".");
	}

}
