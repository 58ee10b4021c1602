package dev.liveconf.core.thread;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The one place through which a reload calls the application's code, which may throw
 * anything or never return.
 * <p>
 * Each call has a name. One that lasts ten seconds is logged with that name and its
 * stack. A call on a thread of its own can be left behind, and the threads that are left
 * behind are bounded for each name, so that code which hangs for one purpose never uses
 * up the threads of another. Any thread may use this class.
 */
public final class ApplicationCalls implements AutoCloseable {

	/**
	 * How long a call may last before the log tells of it.
	 */
	public static final Duration LONG = Duration.ofSeconds(10);

	static final int MAX_LEFT_BEHIND = 32;

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * The innermost call of each thread that is in one.
	 */
	private final Map<Thread, ApplicationCall> innermost = new ConcurrentHashMap<>();

	private final Set<ApplicationCall> leftBehind = ConcurrentHashMap.newKeySet();

	private final Set<String> atBound = ConcurrentHashMap.newKeySet();

	private final ThreadFactory threads;

	private final ScheduledThreadPoolExecutor timer;

	public ApplicationCalls(@Nullable ClassLoader classLoader) {
		this.threads = new DaemonThreads("liveconf-worker", classLoader);
		this.timer = new ScheduledThreadPoolExecutor(1, new DaemonThreads("liveconf-timer", classLoader),
				new ThreadPoolExecutor.DiscardPolicy());
		this.timer.setRemoveOnCancelPolicy(true);
		this.timer.setKeepAliveTime(LONG.toSeconds(), TimeUnit.SECONDS);
		this.timer.allowCoreThreadTimeOut(true);
	}

	/**
	 * Call code on this thread. What it throws is thrown here, checked or not.
	 * @param name completes "Still waiting for"
	 * @throws CancellationException if this thread is in a call that has been cancelled
	 */
	public <T extends @Nullable Object> T call(String name, Supplier<T> code) {
		ApplicationCall outer = this.innermost.get(Thread.currentThread());
		if (outer != null && outer.isCancelled()) {
			throw new CancellationException();
		}
		Subscription watching = watch(new ApplicationCall(name, this, outer));
		try (watching) {
			return code.get();
		}
	}

	/**
	 * Return a call that has not begun.
	 * @param name completes "Still waiting for"
	 */
	public ApplicationCall create(String name) {
		return new ApplicationCall(name, this, null);
	}

	/**
	 * Run one of liveconf's own tasks later. It must not block.
	 */
	public Future<?> schedule(Runnable task, Duration delay) {
		return this.timer.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
	}

	/**
	 * Watch a call that this thread is about to make.
	 * @return what is closed when it has ended
	 */
	Subscription watch(ApplicationCall call) {
		Thread thread = Thread.currentThread();
		ApplicationCall outer = this.innermost.put(thread, call);
		AtomicBoolean warned = new AtomicBoolean();
		Future<?> alarm = this.timer.scheduleWithFixedDelay(() -> {
			// The innermost call has the more exact name.
			if (this.innermost.get(thread) == call && !warned.getAndSet(true)) {
				logger.warn("Still waiting for " + call.name() + " after " + LONG.toSeconds() + " s.",
						new ThreadStack(thread));
			}
		}, LONG.toMillis(), LONG.toMillis(), TimeUnit.MILLISECONDS);
		return () -> {
			alarm.cancel(false);
			this.innermost.compute(thread, (same, ended) -> outer);
		};
	}

	/**
	 * Return the name of the innermost call of a thread, if it is in one.
	 */
	@Nullable String nameOn(Thread thread) {
		ApplicationCall call = this.innermost.get(thread);
		return (call != null) ? call.name() : null;
	}

	/**
	 * Start a thread for a call.
	 * @throws RejectedExecutionException if too many calls of its name still hang
	 */
	void startThread(ApplicationCall call, Runnable task) {
		String name = call.name();
		if (this.leftBehind.stream().filter((each) -> each.name().equals(name)).count() >= MAX_LEFT_BEHIND) {
			String reason = MAX_LEFT_BEHIND + " threads still hang in " + name
					+ ", so no more are started for that until one returns";
			if (this.atBound.add(name)) {
				logger.error(reason + ".");
			}
			throw new RejectedExecutionException(reason);
		}
		this.atBound.remove(name);
		this.threads.newThread(task).start();
	}

	void leaveBehind(ApplicationCall call) {
		if (this.leftBehind.add(call)) {
			call.whenEnded(() -> this.leftBehind.remove(call));
		}
	}

	/**
	 * Interrupt the calls that were left to go on, unless they end soon.
	 * @param before how long they may go on, all together
	 * @param after how long they then have to end
	 */
	public void cancelLeftBehind(Duration before, Duration after) {
		List<ApplicationCall> goingOn = this.leftBehind.stream().filter((call) -> !call.isCancelled()).toList();
		awaitAll(goingOn, before);
		goingOn.forEach(ApplicationCall::cancel);
		awaitAll(goingOn, after);
	}

	private static void awaitAll(List<ApplicationCall> calls, Duration limit) {
		long deadline = System.nanoTime() + limit.toNanos();
		calls.forEach((call) -> call.await(Duration.ofNanos(deadline - System.nanoTime())));
	}

	/**
	 * Interrupt the calls that were left behind, and stop watching.
	 */
	@Override
	public void close() {
		this.leftBehind.forEach(ApplicationCall::cancel);
		this.timer.shutdownNow();
	}

	/**
	 * Where a thread is at one moment, in the form in which a log prints a stack.
	 */
	private static final class ThreadStack extends Exception {

		ThreadStack(Thread thread) {
			super("the thread " + thread.getName() + " is here");
			setStackTrace(thread.getStackTrace());
		}

	}

}
