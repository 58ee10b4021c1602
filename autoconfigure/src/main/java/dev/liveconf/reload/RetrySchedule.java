package dev.liveconf.reload;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * When to try the same files again, after a rejection whose cause may pass by itself.
 */
final class RetrySchedule {

	private static final Duration FIRST = Duration.ofSeconds(1);

	private static final Duration LONGEST = Duration.ofMinutes(1);

	private @Nullable Duration pause;

	private long since;

	/**
	 * Note how an attempt at the files ended.
	 * @param retry whether it was one that this schedule asked for
	 */
	synchronized void completed(boolean mayPass, boolean retry) {
		Duration doubled = (retry && this.pause != null) ? this.pause.multipliedBy(2) : FIRST;
		this.pause = mayPass ? Collections.min(List.of(doubled, LONGEST)) : null;
		this.since = System.nanoTime();
	}

	/**
	 * Return the time until the next attempt, which may be negative, or {@code null} if
	 * none is wanted.
	 */
	synchronized @Nullable Duration remaining() {
		return (this.pause != null) ? this.pause.minusNanos(System.nanoTime() - this.since) : null;
	}

}
