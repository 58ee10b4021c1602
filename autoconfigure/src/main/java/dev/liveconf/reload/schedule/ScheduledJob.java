package dev.liveconf.reload.schedule;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.model.usage.PlaceholderSite;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.scheduling.support.ScheduledMethodRunnable;
import org.springframework.util.StringValueResolver;

/**
 * One {@code @Scheduled} annotation with placeholders. Spring keeps and cancels tasks by
 * bean, so each job has a processor of its own, on the application's registrar.
 */
public final class ScheduledJob extends ScheduledAnnotationBeanPostProcessor {

	private final String beanName;

	private final Object bean;

	private final Method method;

	private final Scheduled schedule;

	private final StringValueResolver resolver;

	private final ScheduledTaskRegistrar registrar;

	/**
	 * The runs in progress, by the schedule that started them.
	 */
	private final List<Object> running = new ArrayList<>();

	private List<@Nullable String> resolved = List.of();

	private boolean synchronous;

	ScheduledJob(String beanName, Object bean, Method method, Scheduled schedule, StringValueResolver resolver,
			ScheduledTaskRegistrar registrar) {
		super(registrar);
		this.beanName = beanName;
		this.bean = bean;
		this.method = method;
		this.schedule = schedule;
		this.resolver = resolver;
		this.registrar = registrar;
		setEmbeddedValueResolver(resolver);
	}

	/**
	 * Return the texts that may have placeholders. A job that runs once has none that a
	 * reload could apply.
	 */
	public static List<String> expressionsOf(Scheduled schedule) {
		boolean repeats = !(schedule.cron() + schedule.fixedDelayString() + schedule.fixedRateString()).isEmpty()
				|| schedule.fixedDelay() >= 0 || schedule.fixedRate() >= 0;
		return Stream
			.of(schedule.cron(), schedule.zone(), schedule.fixedDelayString(), schedule.fixedRateString(),
					schedule.initialDelayString())
			.filter((text) -> repeats && text.contains("${"))
			.toList();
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
		return this.synchronous;
	}

	boolean isOf(Object other) {
		return targetOf(this.bean) == targetOf(other);
	}

	public boolean isAt(PlaceholderSite site) {
		return site.beanName().equals(this.beanName) && this.schedule.equals(site.schedule());
	}

	private static Object targetOf(Object bean) {
		Object target = AopProxyUtils.getSingletonTarget(bean);
		return (target != null) ? targetOf(target) : bean;
	}

	void start() {
		this.resolved = resolve();
		processScheduled(this.schedule, this.method, this.bean);
	}

	/**
	 * Take the schedule that the environment has now, if it is another.
	 */
	public void update() {
		if (canChange() && !resolve().equals(this.resolved)) {
			// A registrar without a scheduler starts nothing, so this only finds what
			// Spring would refuse.
			new ScheduledJob(this.beanName, this.bean, this.method, this.schedule, this.resolver,
					new ScheduledTaskRegistrar())
				.start();
			cancel();
			start();
		}
	}

	void cancel() {
		// Which of the two has the tasks depends on Spring's version.
		postProcessBeforeDestruction(this.bean, this.beanName);
		postProcessBeforeDestruction(targetOf(this.bean), this.beanName);
	}

	private List<@Nullable String> resolve() {
		return expressions().stream().<@Nullable String>map(this.resolver::resolveStringValue).toList();
	}

	@Override
	protected Runnable createRunnable(Object target, Method scheduled, @Nullable String qualifier) {
		this.synchronous = true;
		Method invocable = ((ScheduledMethodRunnable) super.createRunnable(target, scheduled, qualifier)).getMethod();
		return new ScheduledMethodRunnable(target, invocable, qualifier,
				() -> Objects.requireNonNullElse(this.registrar.getObservationRegistry(), ObservationRegistry.NOOP)) {

			@Override
			public void run() {
				if (enter(this)) {
					try {
						super.run();
					}
					finally {
						leave(this);
					}
				}
			}

		};
	}

	/**
	 * A run is skipped while one of an earlier schedule lasts. Waiting for that would
	 * hold up other jobs.
	 */
	private boolean enter(Object run) {
		synchronized (this.running) {
			return this.running.stream().allMatch((other) -> other == run) && this.running.add(run);
		}
	}

	private void leave(Object run) {
		synchronized (this.running) {
			this.running.remove(run);
		}
	}

}
