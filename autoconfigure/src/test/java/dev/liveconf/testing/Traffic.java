package dev.liveconf.testing;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Four threads that make a call without pause, and note what it gives or throws.
 */
public final class Traffic implements AutoCloseable {

	private final ExecutorService threads = Executors.newFixedThreadPool(4);

	private final Set<String> answers = ConcurrentHashMap.newKeySet();

	private final List<Exception> failures = new CopyOnWriteArrayList<>();

	private volatile boolean stopped;

	public Traffic(Callable<String> call) {
		for (int i = 0; i < 4; i++) {
			this.threads.execute(() -> repeat(call));
		}
	}

	private void repeat(Callable<String> call) {
		while (!this.stopped) {
			try {
				this.answers.add(call.call());
			}
			catch (Exception ex) {
				this.failures.add(ex);
				return;
			}
		}
	}

	/**
	 * Wait until a call that ends from now on gives an answer.
	 */
	public void awaitAnswer(String answer) {
		this.answers.clear();
		await().pollDelay(Duration.ZERO)
			.pollInterval(Duration.ofMillis(10))
			.until(() -> this.answers.contains(answer) || !this.failures.isEmpty());
	}

	/**
	 * Stop, and assert that no call has failed.
	 */
	@Override
	public void close() throws InterruptedException {
		this.stopped = true;
		this.threads.shutdown();
		assertThat(this.threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
		assertThat(this.failures).isEmpty();
	}

}
