package dev.liveconf.reload.rollout;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

import dev.liveconf.core.thread.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * Runs a health check on another thread, so that one which hangs only counts as failed.
 */
public final class HealthProbe implements AutoCloseable {

	private static final long TIMEOUT_MILLIS = 2000;

	/**
	 * Checks that ignore an interrupt must not take more and more threads.
	 */
	private static final int MAX_HANGING = 8;

	private final BooleanSupplier check;

	private final ExecutorService threads;

	public HealthProbe(BooleanSupplier check, @Nullable ClassLoader classLoader) {
		this.check = check;
		this.threads = new ThreadPoolExecutor(0, MAX_HANGING, 10, TimeUnit.SECONDS, new SynchronousQueue<>(),
				new DaemonThreads("liveconf-health", classLoader));
	}

	boolean isUp() {
		FutureTask<Boolean> answer = new FutureTask<>(this.check::getAsBoolean);
		try {
			this.threads.execute(answer);
			return answer.get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
		}
		catch (ExecutionException | TimeoutException | RejectedExecutionException ex) {
			return false;
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			return false;
		}
		finally {
			answer.cancel(true);
		}
	}

	@Override
	public void close() {
		this.threads.shutdownNow();
	}

}
