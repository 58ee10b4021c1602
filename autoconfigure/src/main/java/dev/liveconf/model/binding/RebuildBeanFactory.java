package dev.liveconf.model.binding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanWrapper;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;

/**
 * Has the container create one more instance of a bean, which it then does not keep. It
 * is a child factory with a copy of the bean's definition, as a prototype. Injection,
 * {@code Aware} callbacks, post-processors and init methods are those of the
 * application's own factory. One thread uses it, for one instance.
 */
public final class RebuildBeanFactory extends DefaultListableBeanFactory {

	/**
	 * It would register the instance as a listener, beside the bean. Spring does not make
	 * it public.
	 */
	private static final String LISTENER_DETECTOR = "org.springframework.context.support.ApplicationListenerDetector";

	private final ConfigurableListableBeanFactory application;

	/**
	 * What was instantiated, before any post-processor wrapped it.
	 */
	private final Map<String, Object> plain = new HashMap<>();

	private @Nullable RootBeanDefinition definition;

	private boolean returnedExisting;

	private Predicate<Object> initialized = (bean) -> false;

	/**
	 * Create a factory.
	 * @param binding takes the place of Boot's post-processor that binds a JavaBean, if
	 * anything does
	 */
	public RebuildBeanFactory(ConfigurableListableBeanFactory application, @Nullable BeanPostProcessor binding) {
		super(application);
		this.application = application;
		copyConfigurationFrom(application);
		addEmbeddedValueResolver(application::resolveEmbeddedValue);
		List<BeanPostProcessor> processors = getBeanPostProcessors();
		processors.removeIf((processor) -> processor instanceof StartupOnly
				|| processor instanceof ScheduledAnnotationBeanPostProcessor || isListenerDetector(processor));
		processors.replaceAll(
				(processor) -> (binding != null && processor instanceof ConfigurationPropertiesBindingPostProcessor)
						? binding : processor);
		processors.add(0, new BeanPostProcessor() {

			@Override
			public Object postProcessBeforeInitialization(Object bean, String beanName) {
				RebuildBeanFactory.this.plain.put(beanName, bean);
				if (bean instanceof BeanFactoryAware aware) {
					aware.setBeanFactory(application);
				}
				return bean;
			}

		});
	}

	public static boolean isListenerDetector(BeanPostProcessor processor) {
		return processor.getClass().getName().equals(LISTENER_DETECTOR);
	}

	/**
	 * Create an instance.
	 * @param supplier gives the object to start from, or is {@code null} to construct it
	 * as the definition says
	 */
	Object create(PropertiesType type, @Nullable Supplier<Object> supplier) {
		RootBeanDefinition definition = this.application.containsBeanDefinition(type.beanName())
				? copyOfDefinition(type.beanName()) : new RootBeanDefinition(type.beanClass());
		definition.setScope(BeanDefinition.SCOPE_PROTOTYPE);
		if (supplier != null) {
			definition.setInstanceSupplier(supplier);
			definition.setTargetType(type.beanClass());
			addInjectionIfGenerated();
		}
		return createBean(type.beanName(), definition, null);
	}

	/**
	 * Create an instance of a bean as its definition says, its factory method included.
	 * @param initialized tells an object that is in use already, which is returned as it
	 * is
	 */
	public Object create(String beanName, Predicate<Object> initialized) {
		this.initialized = initialized;
		this.definition = copyOfDefinition(beanName);
		try {
			return createBean(beanName, this.definition, null);
		}
		finally {
			// An instance may keep this factory, which must not keep the earlier ones.
			this.initialized = (bean) -> false;
		}
	}

	@Override
	protected void populateBean(String beanName, RootBeanDefinition definition, @Nullable BeanWrapper wrapper) {
		if (wrapper == null || !this.initialized.test(wrapper.getWrappedInstance())) {
			super.populateBean(beanName, definition, wrapper);
		}
	}

	@Override
	protected Object initializeBean(String beanName, Object bean, @Nullable RootBeanDefinition definition) {
		if (this.initialized.test(bean)) {
			this.plain.put(beanName, bean);
			this.returnedExisting = true;
			return bean;
		}
		return super.initializeBean(beanName, bean, definition);
	}

	/**
	 * Return the object that {@link #create(String, Predicate)} instantiated, if it got
	 * that far.
	 */
	public @Nullable Object plainInstance(String beanName) {
		return this.plain.get(beanName);
	}

	/**
	 * Return whether that object was in use already.
	 */
	public boolean returnedExisting() {
		return this.returnedExisting;
	}

	/**
	 * Return the definition that it was created from.
	 */
	public RootBeanDefinition definition() {
		return Objects.requireNonNull(this.definition);
	}

	private RootBeanDefinition copyOfDefinition(String beanName) {
		RootBeanDefinition definition = new RootBeanDefinition(
				(RootBeanDefinition) this.application.getMergedBeanDefinition(beanName));
		definition.setScope(BeanDefinition.SCOPE_PROTOTYPE);
		return definition;
	}

	/**
	 * The application needs to know, to shut down in the right order.
	 */
	@Override
	public void registerDependentBean(String beanName, String dependentBeanName) {
		this.application.registerDependentBean(beanName, dependentBeanName);
	}

	/**
	 * After AOT processing, injection is part of the supplier that has just been
	 * replaced.
	 */
	private void addInjectionIfGenerated() {
		if (getBeanPostProcessors().stream().noneMatch(AutowiredAnnotationBeanPostProcessor.class::isInstance)) {
			AutowiredAnnotationBeanPostProcessor injection = new AutowiredAnnotationBeanPostProcessor();
			injection.setBeanFactory(this.application);
			addBeanPostProcessor(injection);
		}
	}

	@Override
	public @Nullable Object resolveDependency(DependencyDescriptor descriptor, @Nullable String requestingBeanName,
			@Nullable Set<String> autowiredBeanNames, @Nullable TypeConverter typeConverter) {
		return this.application.resolveDependency(descriptor, requestingBeanName, autowiredBeanNames, typeConverter);
	}

}
