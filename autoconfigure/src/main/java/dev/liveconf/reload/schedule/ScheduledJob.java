package dev.liveconf.reload.schedule;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;

import dev.liveconf.model.usage.PlaceholderSite;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.scheduling.SchedulingAwareRunnable;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.util.StringValueResolver;

/**
 * One {@code @Scheduled} annotation with placeholders, or on a reloadable bean. Spring
 * keeps and cancels tasks by bean, so each job has a processor of its own, on the
 * application's registrar.
 */
public final class ScheduledJob extends ScheduledAnnotationBeanPostProcessor {

	private final String beanName;

	private final Object bean;

	private final Method method;

	private final Scheduled schedule;

	private final StringValueResolver resolver;

	private final JobRuns runs;

	private List<@Nullable String> resolved = List.of();

	/**
	 * The task of the current schedule, unless the job is reactive.
	 */
	private volatile JobRuns.@Nullable Gate gate;

	ScheduledJob(String beanName, Object bean, Method method, Scheduled schedule, StringValueResolver resolver,
			ScheduledTaskRegistrar registrar, JobRuns runs) {
		super(registrar);
		this.beanName = beanName;
		this.bean = bean;
		this.method = method;
		this.schedule = schedule;
		this.resolver = resolver;
		this.runs = runs;
		setEmbeddedValueResolver(resolver);
	}

	/**
	 * Return the texts that may have placeholders. A job that runs once has none that a
	 * reload could apply.
	 */
	public static List<String> expressionsOf(Scheduled schedule) {
		return Stream
			.of(schedule.cron(), schedule.zone(), schedule.fixedDelayString(), schedule.fixedRateString(),
					schedule.initialDelayString())
			.filter((text) -> repeats(schedule) && text.contains("${"))
			.toList();
	}

	private static boolean repeats(Scheduled schedule) {
		return !(schedule.cron() + schedule.fixedDelayString() + schedule.fixedRateString()).isEmpty()
				|| schedule.fixedDelay() >= 0 || schedule.fixedRate() >= 0;
	}

	String beanName() {
		return this.beanName;
	}

	boolean isRunning() {
		JobRuns.Gate current = this.gate;
		return current != null && current.isRunning();
	}

	public String name() {
		return this.method.getDeclaringClass().getName() + "." + this.method.getName();
	}

	public List<String> expressions() {
		return expressionsOf(this.schedule);
	}

	/**
	 * Cancelling a reactive job would abort the run in progress.
	 */
	public boolean canChange() {
		return this.gate != null;
	}

	boolean isOf(Object other) {
		return targetOf(this.bean) == targetOf(other);
	}

	public boolean isAt(PlaceholderSite site) {
		return site.beanName().equals(this.beanName) && this.schedule.equals(site.schedule());
	}

	static Object targetOf(Object bean) {
		Object target = AopProxyUtils.getSingletonTarget(bean);
		return (target != null) ? targetOf(target) : bean;
	}

	void start() {
		this.resolved = resolve();
		if (!this.runs.isCancelledByHand() && (repeats(this.schedule) || !this.runs.hasBegun())) {
			processScheduled(this.schedule, this.method, this.bean);
		}
	}

	/**
	 * Take the schedule that the environment has now, if it is another.
	 */
	public void update() {
		if (canChange() && !resolve().equals(this.resolved)) {
			// A registrar without a scheduler starts nothing, so this only finds what
			// Spring would refuse.
			new ScheduledJob(this.beanName, this.bean, this.method, this.schedule, this.resolver,
					new ScheduledTaskRegistrar(), new JobRuns())
				.start();
			cancel();
			start();
		}
	}

	void cancel() {
		if (getScheduledTasks().stream().anyMatch(ScheduledJob::isCancelled)) {
			this.runs.markCancelledByHand();
		}
		JobRuns.Gate current = this.gate;
		if (current != null) {
			current.close();
		}
		else if (getScheduledTasks().stream()
			.anyMatch((task) -> task.getTask().getLastExecutionOutcome().executionTime() != null)) {
			this.runs.markBegun();
		}
		// Which of the two has the tasks depends on Spring's version.
		postProcessBeforeDestruction(this.bean, this.beanName);
		postProcessBeforeDestruction(targetOf(this.bean), this.beanName);
	}

	/**
	 * A task has no method that tells this from a run that is overdue.
	 */
	private static boolean isCancelled(ScheduledTask task) {
		DirectFieldAccessor fields = new DirectFieldAccessor(task);
		return fields.isReadableProperty("future") && fields.getPropertyValue("future") instanceof Future<?> future
				&& future.isCancelled();
	}

	private List<@Nullable String> resolve() {
		return expressions().stream().<@Nullable String>map(this.resolver::resolveStringValue).toList();
	}

	@Override
	protected Runnable createRunnable(Object target, Method scheduled, @Nullable String qualifier) {
		JobRuns.Gate created = this.runs
			.guard((SchedulingAwareRunnable) super.createRunnable(target, scheduled, qualifier));
		this.gate = created;
		return created;
	}

}
