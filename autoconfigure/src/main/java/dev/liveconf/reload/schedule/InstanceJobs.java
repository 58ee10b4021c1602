package dev.liveconf.reload.schedule;

import java.util.List;

import dev.liveconf.Reloadable;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;

/**
 * The {@code @Scheduled} jobs of one instance of a {@link Reloadable} bean. The container
 * starts those of the first instance. Those of a later one are checked when it is built,
 * and started when it takes over.
 */
public final class InstanceJobs {

	private final String beanName;

	private final Object instance;

	private final ConfigurableListableBeanFactory beanFactory;

	private volatile List<ScheduledJob> cancelled = List.of();

	public InstanceJobs(String beanName, Object instance, ConfigurableListableBeanFactory beanFactory) {
		this.beanName = beanName;
		this.instance = instance;
		this.beanFactory = beanFactory;
	}

	/**
	 * Have a processor without a scheduler read the schedules. That checks them, and
	 * notes their keys.
	 */
	public void check() {
		if (processor() != null) {
			ScheduledAnnotationBeanPostProcessor idle = new ScheduledAnnotationBeanPostProcessor();
			idle.setEmbeddedValueResolver(new EmbeddedValueResolver(this.beanFactory));
			idle.postProcessAfterInitialization(this.instance, this.beanName);
		}
	}

	public void start() {
		ScheduledAnnotationBeanPostProcessor processor = processor();
		if (processor != null
				&& !(processor instanceof ReschedulingProcessor ours && ours.isCancelledByHand(this.beanName))) {
			processor.postProcessAfterInitialization(this.instance, this.beanName);
		}
	}

	/**
	 * Start no more runs. One in progress finishes.
	 */
	public void cancel() {
		ScheduledAnnotationBeanPostProcessor processor = processor();
		if (processor instanceof ReschedulingProcessor ours) {
			this.cancelled = ours.cancel(this.instance, this.beanName);
		}
		else if (processor != null) {
			// Which of the two has the tasks depends on Spring's version.
			processor.postProcessBeforeDestruction(this.instance, this.beanName);
			processor.postProcessBeforeDestruction(ScheduledJob.targetOf(this.instance), this.beanName);
		}
	}

	/**
	 * Return whether a run has outlasted the cancellation.
	 */
	public boolean isRunning() {
		return this.cancelled.stream().anyMatch(ScheduledJob::isRunning);
	}

	private @Nullable ScheduledAnnotationBeanPostProcessor processor() {
		Object processor = this.beanFactory.getSingleton(ReschedulingProcessor.BEAN_NAME);
		return (processor instanceof ScheduledAnnotationBeanPostProcessor scheduling) ? scheduling : null;
	}

}
