package dev.liveconf.reload.coordinator;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A thread that waits for the result of its request.
 * <p>
 * The transaction has a thread of its own, so that the caller can be answered if it
 * hangs. But a caller that is creating a bean holds the container's lock, which the
 * transaction may need, so that one lends its thread.
 */
final class WaitingCaller {

	private final boolean lendsItsThread;

	private final CompletableFuture<Runnable> work = new CompletableFuture<>();

	private final CompletableFuture<Supplier<TransactionRunner.Reply>> reply = new CompletableFuture<>();

	WaitingCaller(boolean lendsItsThread) {
		this.lendsItsThread = lendsItsThread;
	}

	boolean lendsItsThread() {
		return this.lendsItsThread;
	}

	void hand(Runnable transaction) {
		this.work.complete(transaction);
	}

	void answer(Supplier<TransactionRunner.Reply> answer) {
		this.reply.complete(answer);
		this.work.complete(() -> {
		});
	}

	TransactionRunner.Reply await() {
		this.work.join().run();
		return this.reply.join().get();
	}

}
