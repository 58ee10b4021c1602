package dev.liveconf.model.type;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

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

	private static final String MESSAGE_MAPPING = "org.springframework.messaging.handler.annotation.MessageMapping";

	private final Map<String, Class<?>> types = new LinkedHashMap<>();

	private final List<String> ignored = new ArrayList<>();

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
					this.ignored.add("@Reloadable has no effect on " + BeanClasses.describe(beanFactory, name)
							+ ", because " + reason + ".");
				}
			}
		}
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
		if (beanFactory.isFactoryBean(name) || BeanPostProcessor.class.isAssignableFrom(type)
				|| BeanFactoryPostProcessor.class.isAssignableFrom(type)) {
			return "it is a FactoryBean or a post-processor";
		}
		if (TaskScheduler.class.isAssignableFrom(type) || ScheduledExecutorService.class.isAssignableFrom(type)) {
			return "its jobs cannot be moved to another scheduler. See liveconf.apply";
		}
		if (ClassUtils.getAllInterfacesForClassAsSet(type).stream().anyMatch(ReloadableDefinitions::isAskedOnce)) {
			return "Spring takes its settings only at start-up";
		}
		boolean listens = MergedAnnotations.from(type).isPresent(MESSAGE_MAPPING)
				|| Stream.of(ReflectionUtils.getAllDeclaredMethods(type))
					.anyMatch((method) -> MergedAnnotations.from(method).isPresent(MESSAGE_MAPPING));
		return listens
				? "its message listeners cannot be moved to another instance. Move its settings to a bean that it calls"
				: null;
	}

	/**
	 * Spring's callbacks for setting things up have no common type, only these names.
	 */
	private static boolean isAskedOnce(Class<?> callback) {
		return ApplicationCode.isFramework(callback)
				&& Stream.of("Configurer", "Customizer", "Initializer").anyMatch(callback.getName()::endsWith);
	}

	/**
	 * Return why no proxy can stand for a type, if there is a reason.
	 */
	public static @Nullable String whyNoProxy(Class<?> type) {
		if (Modifier.isFinal(type.getModifiers()) || type.isSealed() || type == Object.class) {
			return type.isSealed() ? "is sealed" : (type == Object.class) ? "has no methods to forward" : "is final";
		}
		for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
			int modifiers = method.getModifiers();
			Class<?> owner = method.getDeclaringClass();
			boolean reachable = owner.getName().startsWith("java.") ? Modifier.isPublic(modifiers)
					: !Modifier.isPrivate(modifiers);
			if (reachable && Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers) && owner != Object.class
					&& !isTemplate(owner, type)) {
				return "has the final method " + method.getName() + ", which a proxy cannot forward";
			}
			if (Modifier.isPrivate(modifiers) && Stream.of(method.getAnnotations())
				.anyMatch(
						(annotation) -> annotation.annotationType().getName().startsWith("org.springframework.web."))) {
				return "has the private handler method " + method.getName() + ", which a proxy cannot forward";
			}
		}
		return null;
	}

	/**
	 * Return whether a class is one of Spring's that the application extends, such as a
	 * filter's. Its final methods call the others, so they can run on a proxy that has
	 * its fields.
	 */
	public static boolean isTemplate(Class<?> base, Class<?> type) {
		return ApplicationCode.isSpring(base.getName()) && Modifier.isAbstract(base.getModifiers())
				&& !ApplicationCode.isFramework(type);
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
	 * Return a sentence for each bean that has the annotation and cannot follow.
	 */
	public List<String> ignored() {
		return this.ignored;
	}

}
