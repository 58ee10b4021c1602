package dev.liveconf.model.binding;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.model.type.InjectedValues;
import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.Aware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.Lifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes fresh, unbound instances of JavaBean properties types. A bean that only its
 * constructor set up is constructed again. Any other is copied just before Boot binds it,
 * so it keeps what its {@code @Bean} method and injection gave it, and that method never
 * runs twice.
 */
public final class PropertiesInstantiator {

	private static final String POST_CONSTRUCT = "jakarta.annotation.PostConstruct";

	private static final String PRE_DESTROY = "jakarta.annotation.PreDestroy";

	private static final List<Class<?>> OWNERS = List.of(AutoCloseable.class, DisposableBean.class, Lifecycle.class);

	private final ConfigurableListableBeanFactory beanFactory;

	private final Map<PropertiesType, Supplier<Object>> captured = new ConcurrentHashMap<>();

	private final Map<PropertiesType, String> reasons = new ConcurrentHashMap<>();

	public PropertiesInstantiator(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	/**
	 * Note how to make a bean again. It must be injected, and not yet bound.
	 */
	public void capture(PropertiesType type, Object bean) {
		if (type.isValueObject() || this.captured.containsKey(type)) {
			return;
		}
		type.refine(ClassUtils.getUserClass(bean));
		if (isOnlyConstructed(type) || ownsResources(type)) {
			return;
		}
		try {
			Set<Object> beans = dependenciesOf(type);
			Object template = BeanCopier.copy(bean, beans::contains);
			this.captured.put(type, () -> BeanCopier.copy(template, beans::contains));
		}
		catch (BeanCopier.CannotCopyException ex) {
			this.reasons.put(type, String.valueOf(ex.getMessage()));
		}
		catch (RuntimeException | LinkageError ex) {
			this.reasons.put(type, "copying it failed with " + ex.getClass().getName());
		}
	}

	/**
	 * Return a copy of a bound bean or, if it cannot be copied, the bean.
	 */
	public Object copyOf(PropertiesType type, Object bean) {
		try {
			return BeanCopier.copy(bean, dependenciesOf(type)::contains);
		}
		catch (BeanCopier.CannotCopyException ex) {
			return bean;
		}
	}

	private Set<Object> dependenciesOf(PropertiesType type) {
		Set<Object> beans = Collections.newSetFromMap(new IdentityHashMap<>());
		for (String dependency : this.beanFactory.getDependenciesForBean(type.beanName())) {
			beans.add(this.beanFactory.getSingleton(dependency));
		}
		return beans;
	}

	/**
	 * Return why a second instance of a type must not be made, if there is a reason.
	 */
	public @Nullable String whyNotRebuildable(PropertiesType type) {
		return ownsResources(type) ? "it owns resources" : this.reasons.get(type);
	}

	/**
	 * Return whether {@link #newInstance} gives the same object that Boot would start to
	 * bind.
	 */
	public boolean canReproduce(PropertiesType type) {
		return whyNotRebuildable(type) == null
				&& (type.isValueObject() || this.captured.containsKey(type) || isOnlyConstructed(type));
	}

	/**
	 * Return an unbound JavaBean, or {@code null} if none can be made. Until the bean has
	 * been captured it may lack what a {@code @Bean} method would set.
	 */
	public @Nullable Object newInstance(PropertiesType type, UnaryOperator<String> placeholders) {
		Supplier<Object> blueprint = this.captured.get(type);
		if (blueprint != null) {
			Object instance = blueprint.get();
			InjectedValues.of(type.beanClass()).inject(instance, placeholders, this.beanFactory);
			return instance;
		}
		return (whyNotRebuildable(type) == null && hasDefaultConstructor(type.beanClass()))
				? BeanUtils.instantiateClass(type.beanClass()) : null;
	}

	/**
	 * Run the initialization callbacks that the container would run after binding.
	 */
	public Object initialize(PropertiesType type, Object instance) {
		Set<Method> methods = new LinkedHashSet<>(annotatedMethods(type.beanClass(), POST_CONSTRUCT));
		if (instance instanceof InitializingBean) {
			methods.add(ReflectionUtils.findMethod(instance.getClass(), "afterPropertiesSet"));
		}
		for (String name : Objects.requireNonNullElse(definition(type).getInitMethodNames(), new String[0])) {
			methods.add(ReflectionUtils.findMethod(instance.getClass(), name));
		}
		methods.remove(null);
		for (Method method : methods) {
			ReflectionUtils.makeAccessible(method);
			ReflectionUtils.invokeMethod(method, instance);
		}
		return instance;
	}

	private boolean isOnlyConstructed(PropertiesType type) {
		AbstractBeanDefinition definition = definition(type);
		return type.factoryMethod() == null && definition.getInstanceSupplier() == null
				&& !definition.hasPropertyValues() && !definition.hasConstructorArgumentValues()
				&& !Aware.class.isAssignableFrom(type.beanClass()) && hasDefaultConstructor(type.beanClass())
				&& !InjectedValues.of(type.beanClass()).hasInjectionPoints();
	}

	private boolean ownsResources(PropertiesType type) {
		Class<?> beanClass = type.beanClass();
		if (OWNERS.stream().anyMatch((owner) -> owner.isAssignableFrom(beanClass))) {
			return true;
		}
		if (type.factoryMethod() != null) {
			Bean bean = AnnotatedElementUtils.findMergedAnnotation(type.factoryMethod(), Bean.class);
			String destroy = (bean != null) ? bean.destroyMethod() : "";
			if (!(destroy.isEmpty() || destroy.equals(AbstractBeanDefinition.INFER_METHOD))
					|| ClassUtils.hasMethod(beanClass, "close") || ClassUtils.hasMethod(beanClass, "shutdown")) {
				return true;
			}
			return !annotatedMethods(beanClass, PRE_DESTROY).isEmpty();
		}
		return type.isApplicationType() && !annotatedMethods(beanClass, PRE_DESTROY).isEmpty();
	}

	private AbstractBeanDefinition definition(PropertiesType type) {
		return this.beanFactory.containsBeanDefinition(type.beanName())
				? (AbstractBeanDefinition) this.beanFactory.getMergedBeanDefinition(type.beanName())
				: new RootBeanDefinition();
	}

	private static boolean hasDefaultConstructor(Class<?> type) {
		return !Modifier.isAbstract(type.getModifiers()) && Arrays.stream(type.getDeclaredConstructors())
			.anyMatch((constructor) -> constructor.getParameterCount() == 0);
	}

	/**
	 * Return the methods with an annotation that may not be on the class path, those of
	 * superclasses first.
	 */
	private static List<Method> annotatedMethods(Class<?> type, String annotation) {
		List<Method> methods = new ArrayList<>();
		for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
			for (Annotation present : method.getDeclaredAnnotations()) {
				if (present.annotationType().getName().equals(annotation)) {
					methods.add(0, method);
				}
			}
		}
		return methods;
	}

}
