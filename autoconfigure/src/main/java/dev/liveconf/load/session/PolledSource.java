package dev.liveconf.load.session;

import java.io.IOException;
import java.time.Duration;

import dev.liveconf.core.text.Printable;
import dev.liveconf.core.thread.Failures;
import org.jspecify.annotations.Nullable;

/**
 * A source that sends no word of a change. It keeps what it last gave, so a reload never
 * waits for it and an outage changes nothing.
 */
public abstract class PolledSource {

	private final String label;

	private volatile boolean polled;

	private volatile long version;

	private volatile @Nullable String failure;

	protected PolledSource(String label) {
		this.label = label;
	}

	/**
	 * Ask the source again.
	 */
	public synchronized void poll() {
		try {
			if (fetch() && this.polled) {
				this.version = this.version + 1;
			}
			this.failure = null;
		}
		catch (Exception | LinkageError ex) {
			Throwable cause = Failures.rootCause(ex);
			// Only our own messages are known to hold no secret.
			this.failure = (ex.getClass() == IOException.class && cause == ex)
					? Printable.of(String.valueOf(ex.getMessage())) : cause.getClass().getSimpleName();
		}
		this.polled = true;
	}

	/**
	 * Fetch the content.
	 * @return whether it changed
	 */
	protected abstract boolean fetch() throws Exception;

	/**
	 * Return whether having no content may only mean that the source is down.
	 */
	protected boolean isInDoubt() {
		return false;
	}

	/**
	 * Return the least time until the next poll, if the source has asked for one.
	 */
	public Duration retryAfter() {
		return Duration.ZERO;
	}

	protected void close() {
	}

	protected boolean wasPolled() {
		return this.polled;
	}

	long version() {
		return this.version;
	}

	public String label() {
		return this.label;
	}

	/**
	 * Return why the last poll failed, if it did.
	 */
	public @Nullable String failure() {
		return this.failure;
	}

}
