package dev.liveconf.reload.bean;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

import dev.liveconf.core.thread.DaemonThreads;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Keeps replaced instances for the calls that are still in flight, and then destroys
 * them.
 */
public final class ReplacedInstances implements AutoCloseable {

	/**
	 * Each may hold a pool, so a burst of edits must not keep them all.
	 */
	private static final int MAX_PER_BEAN = 8;

	private final Map<String, Deque<CreatedBean>> waiting = new HashMap<>();

	private final Supplier<Duration> delay;

	private final SingletonSupplier<ScheduledThreadPoolExecutor> executor;

	private final Map<CreatedBean, Future<?>> timers = new HashMap<>();

	public ReplacedInstances(Supplier<Duration> delay, @Nullable ClassLoader classLoader) {
		this.delay = delay;
		this.executor = SingletonSupplier.of(() -> {
			ScheduledThreadPoolExecutor closer = new ScheduledThreadPoolExecutor(1,
					new DaemonThreads("liveconf-closer", classLoader));
			closer.setRemoveOnCancelPolicy(true);
			return closer;
		});
	}

	void add(String beanName, CreatedBean instance) {
		CreatedBean surplus;
		Duration delay = this.delay.get();
		synchronized (this) {
			Deque<CreatedBean> instances = this.waiting.computeIfAbsent(beanName, (absent) -> new ArrayDeque<>());
			instances.add(instance);
			this.timers.put(instance,
					this.executor.obtain()
						.schedule(() -> destroy(beanName, instance), TimeUnit.NANOSECONDS.convert(delay),
								TimeUnit.NANOSECONDS));
			surplus = (instances.size() > MAX_PER_BEAN) ? instances.peek() : null;
		}
		if (surplus != null) {
			destroy(beanName, surplus);
		}
	}

	/**
	 * Return the instances of a bean that are waiting, oldest first.
	 */
	synchronized List<CreatedBean> of(String beanName) {
		return List.copyOf(this.waiting.getOrDefault(beanName, new ArrayDeque<>()));
	}

	/**
	 * Stop waiting for an instance.
	 * @return whether it was still waiting
	 */
	synchronized boolean remove(String beanName, CreatedBean instance) {
		Future<?> timer = this.timers.remove(instance);
		if (timer != null) {
			timer.cancel(false);
			Objects.requireNonNull(this.waiting.get(beanName)).remove(instance);
		}
		return timer != null;
	}

	void destroy(String beanName, CreatedBean instance) {
		if (remove(beanName, instance)) {
			instance.destroy();
		}
	}

	/**
	 * Each bean has destroyed its own by now, but one may still be at it.
	 */
	@Override
	public void close() {
		ScheduledThreadPoolExecutor closer = this.executor.obtain();
		closer.shutdown();
		try {
			closer.awaitTermination(10, TimeUnit.SECONDS);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

}
