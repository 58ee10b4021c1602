package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

import static org.awaitility.Awaitility.await;

/**
 * Four threads that make one call again and again. Closing it fails if any call did.
 */
final class Traffic implements AutoCloseable {

	private final List<Thread> threads = new ArrayList<>();

	private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

	private final AtomicLong calls = new AtomicLong();

	private volatile boolean stopped;

	Traffic(ThrowingCallable call) {
		for (int i = 0; i < 4; i++) {
			this.threads.add(new Thread(() -> repeat(call)));
		}
		this.threads.forEach(Thread::start);
		awaitCalls();
	}

	private void repeat(ThrowingCallable call) {
		while (!this.stopped) {
			try {
				call.call();
				Thread.sleep(2);
			}
			catch (Throwable ex) {
				this.failures.add(ex);
			}
			this.calls.incrementAndGet();
		}
	}

	void awaitCalls() {
		long before = this.calls.get();
		await().atMost(Duration.ofSeconds(30)).until(() -> this.calls.get() > before + 20);
	}

	@Override
	public void close() throws InterruptedException {
		awaitCalls();
		this.stopped = true;
		for (Thread thread : this.threads) {
			thread.join();
		}
		if (!this.failures.isEmpty()) {
			throw new AssertionError(this.failures.size() + " calls failed: " + this.failures.peek(),
					this.failures.peek());
		}
	}

}
