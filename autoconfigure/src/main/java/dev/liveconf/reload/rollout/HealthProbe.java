package dev.liveconf.reload.rollout;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import dev.liveconf.core.thread.DaemonThreads;
import org.jspecify.annotations.Nullable;

import org.springframework.core.NestedExceptionUtils;

/**
 * Runs a health check on another thread, so that one which hangs only counts as failed.
 */
public final class HealthProbe implements AutoCloseable {

	private static final long TIMEOUT_MILLIS = 2000;

	/**
	 * Checks that ignore an interrupt must not take more and more threads.
	 */
	private static final int MAX_HANGING = 8;

	private final Check check;

	private final ExecutorService threads;

	public HealthProbe(Check check, @Nullable ClassLoader classLoader) {
		this.check = check;
		this.threads = new ThreadPoolExecutor(0, MAX_HANGING, 10, TimeUnit.SECONDS, new SynchronousQueue<>(),
				new DaemonThreads("liveconf-health", classLoader));
	}

	/**
	 * Return what is wrong, or {@code null} if the application is up.
	 */
	@Nullable String fault() {
		FutureTask<@Nullable String> answer = new FutureTask<>(this.check::fault);
		try {
			this.threads.execute(answer);
			return answer.get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
		}
		catch (ExecutionException ex) {
			return "the health check threw " + NestedExceptionUtils.getMostSpecificCause(ex).getClass().getName();
		}
		catch (TimeoutException | RejectedExecutionException ex) {
			return "the health check did not answer within two seconds";
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			return "the health check was interrupted";
		}
		finally {
			answer.cancel(true);
		}
	}

	@Override
	public void close() {
		this.threads.shutdownNow();
	}

	/**
	 * One look at the application's health.
	 */
	@FunctionalInterface
	public interface Check {

		/**
		 * Return what is not up, quoting no detail, or {@code null} if all is.
		 */
		@Nullable String fault();

	}

}
