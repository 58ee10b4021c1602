package dev.liveconf.reload.apply;

import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

import dev.liveconf.core.bean.BeanClasses;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionProperties;
import org.springframework.boot.autoconfigure.task.TaskSchedulingProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.util.Assert;

/**
 * The participants for the task executor and the scheduler that Boot configures.
 * <p>
 * Each setting is a {@link Limit}, so one that a customizer has changed is left alone and
 * its key needs a restart. So do all keys if another bean is made with Boot's builder,
 * since that bean would not follow. Finding the participants creates no bean, and any
 * thread may do it.
 */
final class TaskExecutors {

	private static final String EXECUTION = "spring.task.execution";

	private static final String SCHEDULING = "spring.task.scheduling";

	private static final String EXECUTOR_BEAN = TaskExecutionAutoConfiguration.APPLICATION_TASK_EXECUTOR_BEAN_NAME;

	private static final String SCHEDULER_BEAN = "taskScheduler";

	private TaskExecutors() {
	}

	static Map<ParticipantId, Participant> find(ConfigurableListableBeanFactory beanFactory,
			Function<ParticipantId, AppliedConfig> applied) {
		Map<ParticipantId, Participant> found = new LinkedHashMap<>();
		found.computeIfAbsent(ParticipantId.Kind.TASK_EXECUTOR.of(EXECUTOR_BEAN),
				(id) -> find(beanFactory, EXECUTOR_BEAN, EXECUTION, applied.apply(id)));
		found.computeIfAbsent(ParticipantId.Kind.TASK_SCHEDULER.of(SCHEDULER_BEAN),
				(id) -> find(beanFactory, SCHEDULER_BEAN, SCHEDULING, applied.apply(id)));
		return found;
	}

	private static @Nullable Participant find(ConfigurableListableBeanFactory beanFactory, String name, String prefix,
			AppliedConfig applied) {
		Class<?> type = isBootsAlone(beanFactory, name) ? BeanClasses.of(beanFactory, name) : null;
		if (type == ThreadPoolTaskExecutor.class) {
			return new Pool(new LazyBean<>(beanFactory, name, ThreadPoolTaskExecutor.class), applied);
		}
		if (type == ThreadPoolTaskScheduler.class) {
			return new Scheduler(new LazyBean<>(beanFactory, name, ThreadPoolTaskScheduler.class), applied);
		}
		if (type != null && SimpleAsyncTaskExecutor.class.isAssignableFrom(type)) {
			return new Throttle(prefix, new LazyBean<>(beanFactory, name, SimpleAsyncTaskExecutor.class), applied);
		}
		return null;
	}

	/**
	 * Return whether Boot declares a bean, and no other bean is made with the same
	 * builder and so with the same keys.
	 */
	private static boolean isBootsAlone(ConfigurableListableBeanFactory beanFactory, String name) {
		Method factory = BeanClasses.factoryMethod(beanFactory, name);
		if (factory == null
				|| factory.getDeclaringClass().getPackage() != TaskExecutionAutoConfiguration.class.getPackage()) {
			return false;
		}
		return Stream.of(factory.getParameterTypes())
			.flatMap((builder) -> Stream.of(beanFactory.getBeanNamesForType(builder, false, false)))
			.flatMap((builder) -> Stream.of(beanFactory.getDependentBeans(builder)))
			.allMatch(name::equals);
	}

	/**
	 * Boot's executor is lazy, and asking for its keys must not create it.
	 */
	private record LazyBean<T>(ConfigurableListableBeanFactory beanFactory, String name, Class<T> type) {

		T get() {
			return this.beanFactory.getBean(this.name, this.type);
		}

		Limit limit(String key, AppliedConfig applied, ToIntFunction<Binder> configured, ToIntFunction<T> actual) {
			return new Limit(key, configured, () -> this.beanFactory.containsSingleton(this.name)
					? actual.applyAsInt(get()) : configured.applyAsInt(applied.wanted()));
		}

	}

	private record Pool(LazyBean<ThreadPoolTaskExecutor> bean, AppliedConfig applied) implements Participant {

		private Limit limit(String name, ToIntFunction<TaskExecutionProperties.Pool> configured,
				ToIntFunction<ThreadPoolTaskExecutor> actual) {
			return this.bean.limit(EXECUTION + ".pool." + name, this.applied,
					(binder) -> configured
						.applyAsInt(binder.bindOrCreate(EXECUTION + ".pool", TaskExecutionProperties.Pool.class)),
					actual);
		}

		private Limit core() {
			return limit("core-size", TaskExecutionProperties.Pool::getCoreSize,
					ThreadPoolTaskExecutor::getCorePoolSize);
		}

		private Limit max() {
			return limit("max-size", TaskExecutionProperties.Pool::getMaxSize, ThreadPoolTaskExecutor::getMaxPoolSize);
		}

		private Limit keepAlive() {
			return limit("keep-alive", (pool) -> (int) pool.getKeepAlive().toSeconds(),
					ThreadPoolTaskExecutor::getKeepAliveSeconds);
		}

		@Override
		public Set<String> keys() {
			return Limit.keysOf(this.applied, core(), max(), keepAlive());
		}

		@Override
		public Runnable prepare(Binder next) {
			ThreadPoolTaskExecutor executor = this.bean.get();
			int core = core().next(this.applied, next);
			int max = max().next(this.applied, next);
			int keepAlive = keepAlive().next(this.applied, next);
			Assert.isTrue(core >= 0 && max > 0 && core <= max,
					() -> "core-size must be from 0 to max-size, and max-size at least 1, but they are " + core
							+ " and " + max);
			int least = executor.getThreadPoolExecutor().allowsCoreThreadTimeOut() ? 1 : 0;
			Assert.isTrue(keepAlive >= least, () -> "keep-alive must be at least " + least + "s");
			return () -> {
				Limit.setRange(core, max, executor.getMaxPoolSize(), executor::setCorePoolSize,
						executor::setMaxPoolSize);
				executor.setKeepAliveSeconds(keepAlive);
			};
		}

	}

	private record Scheduler(LazyBean<ThreadPoolTaskScheduler> bean, AppliedConfig applied) implements Participant {

		private Limit size() {
			return this.bean.limit(SCHEDULING + ".pool.size", this.applied,
					(binder) -> binder.bindOrCreate(SCHEDULING + ".pool", TaskSchedulingProperties.Pool.class)
						.getSize(),
					(scheduler) -> scheduler.getScheduledThreadPoolExecutor().getCorePoolSize());
		}

		@Override
		public Set<String> keys() {
			return Limit.keysOf(this.applied, size());
		}

		@Override
		public Runnable prepare(Binder next) {
			ThreadPoolTaskScheduler scheduler = this.bean.get();
			int size = size().next(this.applied, next);
			Assert.isTrue(size > 0, "size must be at least 1");
			return () -> scheduler.setPoolSize(size);
		}

	}

	/**
	 * The concurrency limit with virtual threads. A throttle that is turned off miscounts
	 * its tasks, so no limit is set as the largest one.
	 */
	private record Throttle(String prefix, LazyBean<SimpleAsyncTaskExecutor> bean,
			AppliedConfig applied) implements Participant {

		private Limit limit() {
			String key = this.prefix + ".simple.concurrency-limit";
			return this.bean.limit(key, this.applied,
					(binder) -> orLargest(binder.bind(key, Integer.class).orElseGet(() -> -1)),
					(executor) -> orLargest(executor.getConcurrencyLimit()));
		}

		private static int orLargest(int limit) {
			return (limit < 0) ? Integer.MAX_VALUE : limit;
		}

		/**
		 * An executor that tracks its tasks would count down for those that began before
		 * it had a limit.
		 */
		@Override
		public Set<String> keys() {
			boolean tracks = Stream.of(".shutdown.await-termination", ".simple.cancel-remaining-tasks-on-close")
				.anyMatch((key) -> this.applied.last().bind(this.prefix + key, Boolean.class).orElseGet(() -> false));
			boolean throttled = !this.bean.beanFactory().containsSingleton(this.bean.name())
					|| this.bean.get().isThrottleActive();
			return (throttled || !tracks) ? Limit.keysOf(this.applied, limit()) : Set.of();
		}

		@Override
		public Runnable prepare(Binder next) {
			SimpleAsyncTaskExecutor executor = this.bean.get();
			int limit = limit().next(this.applied, next);
			return () -> executor.setConcurrencyLimit(limit);
		}

	}

}
