package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.binding.RebuildBeanFactory;
import dev.liveconf.model.usage.BeanInputs;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.Ordered;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.TaskManagementConfigUtils;

/**
 * One instance of a {@link Reloadable} bean, and what it does by itself while it is in
 * force: its schedules, listeners and lifecycle.
 */
public final class CreatedBean {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final DestroyMethods destroyMethods;

	private final Supplier<Redactor> redactor;

	private final String beanName;

	private final Object value;

	private final BeanInputs inputs;

	private final ConfigurableApplicationContext context;

	private final RebuildBeanFactory factory;

	private final boolean owned;

	private final List<ApplicationListener<?>> listeners;

	private final SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();

	private final AtomicBoolean destroyed = new AtomicBoolean();

	/**
	 * Take over an instance.
	 * @param owned whether it is new, and not another bean that the factory method chose
	 */
	CreatedBean(String beanName, Object value, BeanInputs inputs, RebuildBeanFactory factory, boolean owned,
			ConfigurableApplicationContext context, Supplier<Redactor> redactor) {
		this.redactor = redactor;
		this.destroyMethods = new DestroyMethods(beanName, Objects.requireNonNull(factory.plainInstance(beanName)),
				factory.definition(), factory.getBeanPostProcessors());
		this.beanName = beanName;
		this.value = value;
		this.inputs = inputs;
		this.factory = factory;
		this.owned = owned;
		this.context = context;
		this.listeners = owned ? InstanceListeners.of(value, beanName, context) : new ArrayList<>();
		this.listeners.forEach(this.multicaster::addApplicationListener);
	}

	public String beanName() {
		return this.beanName;
	}

	public Object target() {
		return Objects.requireNonNull(this.factory.plainInstance(this.beanName));
	}

	public BeanInputs inputs() {
		return this.inputs;
	}

	boolean needsDestruction() {
		return this.owned && !this.destroyMethods.isEmpty();
	}

	void report(String message, Throwable failure) {
		logger.warn(message + ": the bean '" + this.beanName + "'", this.redactor.get().redact(failure));
	}

	Object value() {
		return this.value;
	}

	boolean isMadeOf(@Nullable Object plain) {
		return this.factory.plainInstance(this.beanName) == plain;
	}

	/**
	 * Call the instance as a listener, because the container does not know that it is
	 * one.
	 */
	void listenItself() {
		if (this.owned && this.value instanceof ApplicationListener<?> listener) {
			this.listeners.add(listener);
			this.multicaster.addApplicationListener(listener);
		}
	}

	/**
	 * Return the order of its first listener, if it has any.
	 */
	OptionalInt listenerOrder() {
		return this.listeners.stream()
			.mapToInt((listener) -> (listener instanceof Ordered ordered) ? ordered.getOrder()
					: Ordered.LOWEST_PRECEDENCE)
			.min();
	}

	void onEvent(ApplicationEvent event) {
		this.multicaster.multicastEvent(event);
	}

	/**
	 * Have a processor without a scheduler read the schedules. That checks them, and
	 * notes their keys.
	 */
	void readSchedules() {
		if (scheduling() != null) {
			ScheduledAnnotationBeanPostProcessor idle = new ScheduledAnnotationBeanPostProcessor();
			idle.setEmbeddedValueResolver(new EmbeddedValueResolver(this.context.getBeanFactory()));
			idle.postProcessAfterInitialization(this.value, this.beanName);
		}
	}

	void schedule() {
		ScheduledAnnotationBeanPostProcessor scheduling = scheduling();
		if (scheduling != null) {
			scheduling.postProcessAfterInitialization(this.value, this.beanName);
		}
	}

	/**
	 * End what would call the instance. A call in progress finishes.
	 */
	void silence() {
		this.inputs.unsubscribe();
		ScheduledAnnotationBeanPostProcessor scheduling = scheduling();
		if (scheduling != null) {
			// Which of the two has the tasks depends on Spring's version.
			scheduling.postProcessBeforeDestruction(this.value, this.beanName);
			scheduling.postProcessBeforeDestruction(Objects.requireNonNull(this.factory.plainInstance(this.beanName)),
					this.beanName);
		}
	}

	private @Nullable ScheduledAnnotationBeanPostProcessor scheduling() {
		return (this.owned && this.context.getBeanFactory()
			.getSingleton(
					TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME) instanceof ScheduledAnnotationBeanPostProcessor processor)
							? processor : null;
	}

	@Nullable Lifecycle lifecycle() {
		return (this.owned && this.value instanceof Lifecycle lifecycle) ? lifecycle : null;
	}

	void destroy() {
		if (!this.destroyed.getAndSet(true)) {
			silence();
			if (this.owned) {
				this.destroyMethods.invoke((failure) -> report("A destroy method failed", failure));
			}
		}
	}

}
