package dev.liveconf.core.thread;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import dev.liveconf.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * One call of the application's code, which another thread can wait for, leave behind or
 * cancel. Whatever the code throws becomes its {@link #failure()}.
 */
public final class ApplicationCall {

	private final String name;

	private final ApplicationCalls calls;

	private final @Nullable ApplicationCall outer;

	private final CompletableFuture<@Nullable Throwable> end = new CompletableFuture<>();

	private @Nullable Thread thread;

	private volatile boolean cancelled;

	ApplicationCall(String name, ApplicationCalls calls, @Nullable ApplicationCall outer) {
		this.name = name;
		this.calls = calls;
		this.outer = outer;
	}

	public String name() {
		return this.name;
	}

	/**
	 * Return the name of the innermost call that it is in now.
	 */
	public synchronized String whereItIs() {
		String inner = (this.thread != null) ? this.calls.nameOn(this.thread) : null;
		return Objects.requireNonNullElse(inner, this.name);
	}

	/**
	 * Make the call on a thread of its own. It fails at once if it can have none.
	 */
	public ApplicationCall start(Runnable code) {
		try {
			this.calls.startThread(this, () -> run(code));
		}
		catch (RejectedExecutionException | OutOfMemoryError ex) {
			this.end.complete(ex);
		}
		return this;
	}

	/**
	 * Make the call on this thread.
	 */
	public ApplicationCall run(Runnable code) {
		Throwable failure = null;
		Subscription watching = this.calls.watch(this);
		try (watching) {
			enter();
			code.run();
		}
		catch (Throwable ex) {
			failure = ex;
		}
		leave();
		this.end.complete(failure);
		return this;
	}

	private synchronized void enter() {
		if (this.cancelled) {
			throw new CancellationException();
		}
		this.thread = Thread.currentThread();
	}

	/**
	 * The interrupt was meant for this call, and not for what its thread does next.
	 */
	private synchronized void leave() {
		this.thread = null;
		if (this.cancelled) {
			Thread.interrupted();
		}
	}

	/**
	 * Wait for the end. An interrupt does not cut that short, and is kept.
	 * @return whether the call has ended
	 */
	public boolean await(Duration limit) {
		long deadline = System.nanoTime() + limit.toNanos();
		boolean interrupted = false;
		for (long left = limit.toNanos(); left > 0 && !hasEnded(); left = deadline - System.nanoTime()) {
			try {
				this.end.get(left, TimeUnit.NANOSECONDS);
			}
			catch (InterruptedException ex) {
				interrupted = true;
			}
			catch (ExecutionException | TimeoutException ex) {
				break;
			}
		}
		if (interrupted) {
			Thread.currentThread().interrupt();
		}
		return hasEnded();
	}

	public boolean hasEnded() {
		return this.end.isDone();
	}

	/**
	 * Return what the code has thrown, if it has ended in that way.
	 */
	public @Nullable Throwable failure() {
		return this.end.getNow(null);
	}

	/**
	 * Run an action at the end, or now if that is past.
	 */
	@SuppressWarnings("FutureReturnValueIgnored") // The action is liveconf's own.
	public void whenEnded(Runnable action) {
		this.end.thenRun(action);
	}

	/**
	 * Note that nobody waits for it any more. It may still do its work.
	 */
	public void leaveBehind() {
		this.calls.leaveBehind(this);
	}

	/**
	 * Leave it behind, interrupt it, and keep it from making further calls.
	 */
	public void cancel() {
		leaveBehind();
		synchronized (this) {
			this.cancelled = true;
			if (this.thread != null) {
				this.thread.interrupt();
			}
		}
	}

	boolean isCancelled() {
		return this.cancelled || (this.outer != null && this.outer.isCancelled());
	}

}
