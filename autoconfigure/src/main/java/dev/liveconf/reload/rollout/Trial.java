package dev.liveconf.reload.rollout;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.thread.DaemonThreads;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Watches the application's health for a period after an edit.
 */
public final class Trial implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int FAILURES = 2;

	private static final int DOWN_PAUSE_SECONDS = 5;

	private final Duration period;

	private final HealthProbe probe;

	private final Consumer<Run> onFailure;

	private final ScheduledExecutorService thread;

	private @Nullable Run run;

	private @Nullable Runnable whenPassed;

	/**
	 * Create a trial.
	 * @param onFailure takes the edit back, unless {@link #end(Run)} says that it is too
	 * late
	 */
	public Trial(Duration period, HealthProbe probe, Consumer<Run> onFailure, @Nullable ClassLoader classLoader) {
		this.period = period;
		this.probe = probe;
		this.onFailure = onFailure;
		this.thread = Executors.newSingleThreadScheduledExecutor(new DaemonThreads("liveconf-trial", classLoader));
	}

	/**
	 * Return what to go back to if an edit that is about to commit fails.
	 * @return {@code null} if the application is down, since the edit may be the cure
	 */
	public @Nullable RetainedGeneration fallbackFrom(RetainedGeneration current) {
		Run running = running();
		if (running != null) {
			return running.fallback();
		}
		String fault = this.probe.fault();
		if (fault != null) {
			logger.info("This edit gets no trial, since before it " + fault + ".");
		}
		return (fault == null) ? current : null;
	}

	/**
	 * Start the period, or start it again.
	 */
	public synchronized void begin(long generation, RetainedGeneration fallback) {
		Run started = new Run(generation, fallback, Instant.now().plus(this.period));
		long end = System.nanoTime() + this.period.toNanos();
		this.run = started;
		logger.info("Generation " + generation + " is on trial until " + started.until().truncatedTo(ChronoUnit.SECONDS)
				+ ".");
		schedule(started, end, 0, 0);
	}

	@SuppressWarnings("FutureReturnValueIgnored") // A check logs its own failure.
	private synchronized void schedule(Run watched, long end, int failures, int seconds) {
		if (this.run == watched) {
			this.thread.schedule(() -> check(watched, end, failures), seconds, TimeUnit.SECONDS);
		}
	}

	private void check(Run watched, long end, int before) {
		String fault = this.probe.fault();
		int failures = (fault == null) ? 0 : before + 1;
		try {
			if (failures >= FAILURES && running() == watched) {
				logger.warn("During the trial of generation " + watched.generation() + ", " + fault + ".");
				this.onFailure.accept(watched);
			}
			else if (failures > 0 || System.nanoTime() - end < 0) {
				schedule(watched, end, failures, 1);
			}
			else {
				pass(watched);
			}
		}
		catch (RuntimeException ex) {
			logger.error("The trial of generation " + watched.generation() + " ended with " + ex.getClass().getName());
		}
	}

	private synchronized void pass(Run watched) {
		Runnable action = this.whenPassed;
		if (end(watched)) {
			logger.info("Generation " + watched.generation() + " has passed its trial.");
			if (action != null) {
				action.run();
			}
		}
	}

	/**
	 * Run an action when the trial has passed, in place of an earlier one. If none is
	 * held, what is in force may have failed one or never had one, so the action waits
	 * until the application is up.
	 */
	public synchronized void whenPassed(Runnable action) {
		this.whenPassed = action;
		runOnceUp(action, 0);
	}

	@SuppressWarnings("FutureReturnValueIgnored") // Saving a cache logs its own failure.
	private synchronized void runOnceUp(Runnable action, int seconds) {
		if (this.run == null && this.whenPassed == action && !this.thread.isShutdown()) {
			this.thread.schedule(() -> runIfUp(action, this.probe.fault() == null), seconds, TimeUnit.SECONDS);
		}
	}

	private synchronized void runIfUp(Runnable action, boolean up) {
		if (up && this.run == null && this.whenPassed == action) {
			this.whenPassed = null;
			action.run();
		}
		runOnceUp(action, DOWN_PAUSE_SECONDS);
	}

	/**
	 * End any trial, and forget what waits for one to pass.
	 */
	public synchronized void cancel() {
		this.run = null;
		this.whenPassed = null;
	}

	/**
	 * End a trial.
	 * @return whether it was still being held
	 */
	public synchronized boolean end(Run watched) {
		boolean held = this.run == watched;
		if (held) {
			cancel();
		}
		return held;
	}

	public synchronized @Nullable Run running() {
		return this.run;
	}

	@Override
	public void close() {
		cancel();
		this.probe.close();
		DaemonThreads.stop(this.thread);
	}

	/**
	 * One period.
	 *
	 * @param generation what is on trial
	 * @param fallback the last generation that was healthy
	 * @param until when it passes
	 */
	public record Run(long generation, RetainedGeneration fallback, Instant until) {
	}

}
