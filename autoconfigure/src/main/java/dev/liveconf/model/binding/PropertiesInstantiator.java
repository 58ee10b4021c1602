package dev.liveconf.model.binding;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.ObjectCopies;
import dev.liveconf.model.type.InjectedValues;
import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.aot.AotDetector;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.Aware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.context.Lifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes more instances of properties types. A class that the container constructed is
 * constructed again. What a {@code @Bean} method returned is {@link BeanTemplate copied},
 * so that the method runs only once.
 * <p>
 * An instance that will be published is {@link #build built} by the container, with
 * injection and post-processors. One that is only needed to check an edit is
 * {@link #bindAlone bound alone}, without them. Start-up notes each first bean here, and
 * any thread may make instances after that.
 */
public final class PropertiesInstantiator {

	private static final String PRE_DESTROY = "jakarta.annotation.PreDestroy";

	private static final List<Class<?>> OWNERS = List.of(AutoCloseable.class, DisposableBean.class, Lifecycle.class);

	private final ConfigurableListableBeanFactory beanFactory;

	private final Map<PropertiesType, BeanTemplate> templates = new ConcurrentHashMap<>();

	private final Map<PropertiesType, SharedObjects> sharedObjects = new ConcurrentHashMap<>();

	private final Map<PropertiesType, Object> captured = new ConcurrentHashMap<>();

	private final Map<PropertiesType, String> reasons = new ConcurrentHashMap<>();

	private final BuildEffects effects;

	public PropertiesInstantiator(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
		this.effects = new BuildEffects(beanFactory);
	}

	public BuildEffects effects() {
		return this.effects;
	}

	/**
	 * Note how to make a JavaBean again, before anything has been injected or bound.
	 */
	public void capture(PropertiesType type, Object bean) {
		this.captured.putIfAbsent(type, bean);
		if (whyNotRebuildable(type) != null || this.sharedObjects.putIfAbsent(type, new SharedObjects(bean)) != null
				|| isConstructed(type)) {
			return;
		}
		try {
			this.templates.put(type, new BeanTemplate(bean, new PreexistingObjects(this.beanFactory, type)));
		}
		catch (ObjectCopies.CannotCopyException ex) {
			this.reasons.put(type, String.valueOf(ex.getMessage()));
		}
		catch (RuntimeException | LinkageError ex) {
			this.reasons.put(type, "copying it failed with " + ex.getClass().getName());
		}
	}

	/**
	 * Note that something, such as a test's mock, was registered in place of a type's
	 * bean.
	 */
	public void replaced(PropertiesType type) {
		this.reasons.put(type, "another object was put in place of its bean");
	}

	/**
	 * Return what a JavaBean's instances share, once its first one exists.
	 */
	public @Nullable SharedObjects sharedObjects(PropertiesType type) {
		return this.sharedObjects.get(type);
	}

	/**
	 * Return a copy of a bound bean or, if it cannot be copied, the bean.
	 */
	public Object copyOf(PropertiesType type, Object bean) {
		// A copy of what a post-processor put in its place, such as a spy, would not be
		// the same.
		if (bean != this.captured.get(type) && !AopUtils.isAopProxy(bean)) {
			return bean;
		}
		try {
			return new BeanTemplate(bean, new PreexistingObjects(this.beanFactory, type)).newInstance();
		}
		catch (ObjectCopies.CannotCopyException ex) {
			return bean;
		}
	}

	/**
	 * Return why a second instance of a type must not be made, if there is a reason.
	 */
	public @Nullable String whyNotRebuildable(PropertiesType type) {
		if (type.isFactoryBean()) {
			return "it is a FactoryBean";
		}
		return ownsResources(type) ? "it owns resources" : this.reasons.get(type);
	}

	/**
	 * Return whether {@link #build} needs the type's first bean to exist, and it does not
	 * yet.
	 */
	public boolean awaitsFirstBean(PropertiesType type) {
		return !type.isValueObject() && !this.sharedObjects.containsKey(type) && whyNotRebuildable(type) == null;
	}

	/**
	 * Have the container build an instance, as it would on a cold start.
	 * @param binding binds the type
	 * @throws BeansException if any step fails
	 */
	public Object build(PropertiesType type, Binding binding) {
		BeanTemplate template = this.templates.get(type);
		Supplier<Object> supplier = (template != null) ? template::newInstance : null;
		if (type.isValueObject()) {
			supplier = binding::create;
		}
		return new RebuildBeanFactory(this.beanFactory, new BeanPostProcessor() {

			@Override
			public Object postProcessBeforeInitialization(Object bean, String beanName) {
				if (beanName.equals(type.beanName())) {
					binding.injected(bean);
					if (!type.isValueObject()) {
						bind(type, bean, binding);
					}
				}
				return bean;
			}

			/**
			 * At start-up the later post-processors got a {@link Reloadable} bean's
			 * proxy, and not its instance.
			 */
			@Override
			public @Nullable Object postProcessAfterInitialization(Object bean, String beanName) {
				return (beanName.equals(type.beanName()) && type.isReloadable()) ? null : bean;
			}

		}).create(type, supplier);
	}

	/**
	 * Return whether an instance that the container has not touched binds as the real
	 * bean would.
	 */
	public boolean canBindAlone(PropertiesType type) {
		return canBindAlone(type, this.templates.containsKey(type));
	}

	/**
	 * Return whether that is so in a command too, which has seen no bean to copy.
	 */
	public boolean canBindInACommand(PropertiesType type) {
		return canBindAlone(type, false);
	}

	private boolean canBindAlone(PropertiesType type, boolean hasTemplate) {
		if (whyNotRebuildable(type) != null) {
			return false;
		}
		if (type.isValueObject()) {
			return true;
		}
		AbstractBeanDefinition definition = definition(type);
		boolean needsContainer = definition.hasPropertyValues() || Aware.class.isAssignableFrom(type.beanClass())
				|| InjectedValues.of(type.beanClass()).hasInjectionPoints();
		boolean canConstruct = isConstructed(type) && !definition.hasConstructorArgumentValues()
				&& hasDefaultConstructor(type.beanClass());
		return !needsContainer && (hasTemplate || canConstruct);
	}

	/**
	 * Return whether {@link #bindAlone} is sure to change nothing outside the object that
	 * it makes.
	 */
	public boolean canBindAloneHarmlessly(PropertiesType type) {
		BeanTemplate template = this.templates.get(type);
		return canBindAlone(type) && (template == null || template.isSelfContained())
				&& this.effects.ofBinding(type).isHarmless();
	}

	/**
	 * Bind an instance without the container, if the type {@link #canBindAlone can}.
	 */
	public Object bindAlone(PropertiesType type, Binding binding) {
		if (type.isValueObject()) {
			return binding.create();
		}
		BeanTemplate template = this.templates.get(type);
		Object instance = (template != null) ? template.newInstance() : BeanUtils.instantiateClass(type.beanClass());
		bind(type, instance, binding);
		return instance;
	}

	/**
	 * Bind an instance without the container, and call its init methods.
	 * @param type a type that {@link #canBindAlone can be bound alone}
	 * @param binding the binding
	 * @return the instance
	 */
	public Object initializeAlone(PropertiesType type, Binding binding) {
		Object instance = bindAlone(type, binding);
		for (Method method : this.effects.initMethods(type)) {
			ReflectionUtils.makeAccessible(method);
			ReflectionUtils.invokeMethod(method, instance);
		}
		return instance;
	}

	private void bind(PropertiesType type, Object instance, Binding binding) {
		SharedObjects shared = this.sharedObjects.get(type);
		binding.bind(instance, (handler) -> (shared != null) ? shared.isolating(handler, instance) : handler);
	}

	/**
	 * After AOT processing every bean has a supplier, but none that the application
	 * wrote.
	 */
	private boolean isConstructed(PropertiesType type) {
		return type.factoryMethod() == null
				&& (definition(type).getInstanceSupplier() == null || AotDetector.useGeneratedArtifacts());
	}

	private boolean ownsResources(PropertiesType type) {
		Class<?> beanClass = type.beanClass();
		if (OWNERS.stream().anyMatch((owner) -> owner.isAssignableFrom(beanClass))) {
			return true;
		}
		Method factory = type.factoryMethod();
		if (factory != null && hasDestroyMethod(factory, beanClass)) {
			return true;
		}
		return (factory != null || type.isApplicationType())
				&& !BeanClasses.methodsWith(PRE_DESTROY, beanClass).isEmpty();
	}

	private static boolean hasDestroyMethod(Method factory, Class<?> beanClass) {
		Bean bean = AnnotatedElementUtils.findMergedAnnotation(factory, Bean.class);
		boolean declared = bean != null && !bean.destroyMethod().isEmpty()
				&& !bean.destroyMethod().equals(AbstractBeanDefinition.INFER_METHOD);
		return declared || ClassUtils.hasMethod(beanClass, "close") || ClassUtils.hasMethod(beanClass, "shutdown");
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
	 * Binds one type to one configuration.
	 */
	public interface Binding {

		/**
		 * Bind a type that takes its values in its constructor.
		 */
		Object create();

		/**
		 * Bind a JavaBean, with more handlers around the usual ones.
		 */
		void bind(Object instance, UnaryOperator<BindHandler> handlers);

		/**
		 * Called when the container has injected an instance.
		 */
		void injected(Object instance);

	}

}
