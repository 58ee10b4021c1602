package dev.liveconf.reload.event;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;

import dev.liveconf.LiveConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs one listener's calls in order, never two at once.
 */
final class Mailbox {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * Each waiting call holds on to a generation.
	 */
	private static final int CAPACITY = 1000;

	private final Deque<Call> calls = new ArrayDeque<>();

	private final Executor executor;

	private final Consumer<Runnable> guard;

	private boolean busy;

	private boolean overflowed;

	/**
	 * Create a mailbox.
	 * @param guard makes one call, and throws nothing
	 */
	Mailbox(Executor executor, Consumer<Runnable> guard) {
		this.executor = executor;
		this.guard = guard;
	}

	/**
	 * Queue a call.
	 * @param started receives the call's completion, if no earlier call is in its way
	 */
	synchronized void post(Runnable action, Deliveries started) {
		Call call = new Call(action, new CompletableFuture<>());
		if (this.busy) {
			makeRoom();
			this.calls.add(call);
			return;
		}
		try {
			this.executor.execute(() -> drain(call));
			this.busy = true;
			started.add(call.done());
		}
		catch (RejectedExecutionException ex) {
			logger.debug("The context is closed, so listeners are not called");
		}
	}

	private void makeRoom() {
		if (this.calls.size() == CAPACITY) {
			this.calls.remove();
			if (!this.overflowed) {
				logger.warn("A configuration listener is " + CAPACITY + " reloads behind, and will miss the oldest");
			}
			this.overflowed = true;
		}
	}

	private void drain(Call first) {
		Call call = first;
		while (call != null) {
			this.guard.accept(call.action());
			Call finished = call;
			call = next();
			finished.done().complete(null);
		}
	}

	private synchronized @Nullable Call next() {
		this.busy = !this.calls.isEmpty();
		this.overflowed &= this.busy;
		return this.calls.poll();
	}

	private record Call(Runnable action, CompletableFuture<@Nullable Void> done) {

	}

}
