package dev.liveconf.core.thread;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * Makes liveconf's threads, which never keep the process alive.
 *
 * @param name their name
 * @param classLoader their context class loader
 */
public record DaemonThreads(String name, @Nullable ClassLoader classLoader) implements ThreadFactory {

	@Override
	public Thread newThread(Runnable task) {
		Thread thread = new Thread(task, this.name);
		thread.setDaemon(true);
		thread.setContextClassLoader(this.classLoader);
		return thread;
	}

	/**
	 * Interrupt an executor's threads, and give them a moment to end.
	 */
	public static void stop(ExecutorService executor) {
		boolean interrupted = Thread.currentThread().isInterrupted();
		executor.shutdownNow();
		// One of the executor's own threads is stopping it, as a listener that closes the
		// context does.
		if (!interrupted && Thread.interrupted()) {
			return;
		}
		try {
			executor.awaitTermination(2, TimeUnit.SECONDS);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

}
