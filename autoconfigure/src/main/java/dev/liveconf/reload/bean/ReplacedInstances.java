package dev.liveconf.reload.bean;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.core.thread.DaemonThreads;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Destroys the instances that are no longer in force, once nothing needs them.
 * <p>
 * A replaced instance waits for {@code liveconf.close-delay}, which is for the calls in
 * flight. It then waits on while it {@link InstanceHandler#isBusy is busy}, or while a
 * replaced instance that was built from it still waits. One timer thread checks that. An
 * instance that other code holds waits until shutdown.
 * <p>
 * Each instance is destroyed on a thread of its own, so a {@code close()} that hangs
 * holds up no other bean and no reload, and shutdown for ten seconds at most. What takes
 * long is logged.
 */
public final class ReplacedInstances implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

	/**
	 * How long the destruction of one instance may delay whatever comes after it.
	 */
	private static final Duration BRIEFLY = Duration.ofSeconds(2);

	private static final Duration LONG = ApplicationCalls.LONG;

	/**
	 * A bean whose every {@code close()} hangs must not take a thread for each edit.
	 */
	private static final int MAX_CLOSING_PER_BEAN = 8;

	/**
	 * Oldest first. Within one commit, a bean comes before those that it uses.
	 */
	private final List<Replaced> all = new ArrayList<>();

	private final Supplier<Duration> delay;

	private final Supplier<List<InstanceHandler>> handlers;

	private final ApplicationCalls calls;

	private final SingletonSupplier<ScheduledThreadPoolExecutor> timer;

	public ReplacedInstances(Supplier<Duration> delay, Supplier<List<InstanceHandler>> handlers, ApplicationCalls calls,
			@Nullable ClassLoader classLoader) {
		this.delay = delay;
		this.handlers = handlers;
		this.calls = calls;
		this.timer = SingletonSupplier.of(() -> {
			ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1,
					new DaemonThreads("liveconf-closer", classLoader), new ThreadPoolExecutor.DiscardPolicy());
			executor.setRemoveOnCancelPolicy(true);
			return executor;
		});
	}

	void add(CreatedBean instance) {
		Duration delay = this.delay.get();
		synchronized (this) {
			Replaced replaced = new Replaced(instance);
			this.all.add(replaced);
			replaced.checkAfter(delay);
		}
	}

	/**
	 * Return the instances of a bean that are not being destroyed yet, oldest first.
	 */
	synchronized List<CreatedBean> of(String beanName) {
		return this.all.stream()
			.filter((replaced) -> replaced.destruction == null && replaced.isOf(beanName))
			.map((replaced) -> replaced.instance)
			.toList();
	}

	/**
	 * Stop waiting for an instance that is in force again.
	 */
	synchronized void remove(CreatedBean instance) {
		this.all.removeIf((replaced) -> replaced.instance == instance && replaced.destruction == null);
	}

	/**
	 * Destroy an instance now, and wait for that unless it takes long.
	 */
	void destroy(CreatedBean instance) {
		destroy(List.of(instance));
	}

	/**
	 * Destroy instances now, oldest first. They share one short wait, so that many that
	 * hang delay no longer than one.
	 */
	void destroy(List<CreatedBean> instances) {
		long deadline = System.nanoTime() + BRIEFLY.toNanos();
		for (CreatedBean instance : instances) {
			startDestroying(instance).await(Duration.ofNanos(deadline - System.nanoTime()));
		}
	}

	private synchronized ApplicationCall startDestroying(CreatedBean instance) {
		remove(instance);
		Replaced replaced = new Replaced(instance);
		this.all.add(replaced);
		return replaced.startDestroying();
	}

	/**
	 * Each bean has begun to destroy its own by now. This waits for those that are still
	 * at it, unless they have hung.
	 */
	@Override
	public void close() {
		List<Replaced> remaining;
		synchronized (this) {
			remaining = List.copyOf(this.all);
		}
		for (Replaced replaced : remaining) {
			ApplicationCall destruction = replaced.destruction;
			if (destruction != null && !destruction.await(LONG.minus(replaced.age()))) {
				logger.warn("Shutdown does not wait for " + destruction.name() + ".");
			}
		}
		this.timer.obtain().shutdownNow();
	}

	/**
	 * One instance on its way out.
	 */
	private final class Replaced {

		private final CreatedBean instance;

		private final AtomicBoolean warned = new AtomicBoolean();

		private @Nullable Future<?> timer;

		private volatile @Nullable ApplicationCall destruction;

		/**
		 * When its delay ended or, once it is being destroyed, when that began.
		 */
		private volatile long since;

		Replaced(CreatedBean instance) {
			this.instance = instance;
		}

		boolean isOf(String beanName) {
			return this.instance.beanName().equals(beanName);
		}

		Duration age() {
			return Duration.ofNanos(System.nanoTime() - this.since);
		}

		void checkAfter(Duration delay) {
			schedule(() -> {
				this.since = System.nanoTime();
				check();
			}, delay);
		}

		private void schedule(Runnable task, Duration delay) {
			this.timer = ReplacedInstances.this.timer.obtain()
				.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
		}

		private void check() {
			String obstacle;
			synchronized (ReplacedInstances.this) {
				if (!ReplacedInstances.this.all.contains(this)) {
					return;
				}
				if (this.instance.isKeptOpen()) {
					keepUntilShutdown();
					return;
				}
				obstacle = findOtherInstanceInTheWay();
			}
			// An executor stops taking tasks here, so its users must be done by now.
			if (obstacle == null && ReplacedInstances.this.calls
				.call("a replaced instance of the bean '" + this.instance.beanName() + "'", this::isBusy)) {
				obstacle = "it still has tasks, jobs or borrowed connections";
			}
			if (obstacle != null && age().compareTo(LONG) >= 0 && !this.warned.getAndSet(true)) {
				logger.warn("A replaced instance of the bean '" + this.instance.beanName() + "' is still open "
						+ LONG.toSeconds() + " s after liveconf.close-delay, because " + obstacle
						+ ". It is closed when that ends.");
			}
			synchronized (ReplacedInstances.this) {
				if (obstacle != null) {
					schedule(this::check, CHECK_INTERVAL);
				}
				else if (ReplacedInstances.this.all.contains(this)) {
					startDestroying();
				}
			}
		}

		private void keepUntilShutdown() {
			if (this.instance.needsDestruction()) {
				logger.warn("A replaced instance of the bean '" + this.instance.beanName()
						+ "' stays open until shutdown, because other code took it, or a part of it.");
			}
			else {
				ReplacedInstances.this.all.remove(this);
			}
		}

		private @Nullable String findOtherInstanceInTheWay() {
			String beanName = this.instance.beanName();
			int closing = 0;
			for (Replaced earlier : ReplacedInstances.this.all.subList(0, ReplacedInstances.this.all.indexOf(this))) {
				if (earlier.isOf(beanName)) {
					closing += (earlier.destruction != null) ? 1 : 0;
				}
				else if (!earlier.instance.isKeptOpen() && earlier.instance.inputs().instances().contains(beanName)
						&& (earlier.destruction == null || earlier.age().compareTo(BRIEFLY) < 0)) {
					return "a replaced '" + earlier.instance.beanName() + "' was built from it, and is still open";
				}
			}
			return (closing >= MAX_CLOSING_PER_BEAN) ? closing + " earlier instances hang in their destroy methods"
					: null;
		}

		private boolean isBusy() {
			try {
				return this.instance.needsDestruction()
						&& (this.instance.jobs().isRunning() || ReplacedInstances.this.handlers.get()
							.stream()
							.anyMatch((each) -> each.isBusy(this.instance)));
			}
			catch (Throwable ex) {
				this.instance.report("Cannot tell whether a replaced instance is still in use", ex);
				return false;
			}
		}

		ApplicationCall startDestroying() {
			ApplicationCall call = ReplacedInstances.this.calls
				.create("the destruction of an instance of the bean '" + this.instance.beanName() + "'");
			this.since = System.nanoTime();
			this.destruction = call;
			call.whenEnded(this::destroyed);
			return call.start(this.instance::destroy);
		}

		private void destroyed() {
			synchronized (ReplacedInstances.this) {
				ReplacedInstances.this.all.remove(this);
				if (this.timer != null) {
					this.timer.cancel(false);
				}
			}
		}

	}

}
