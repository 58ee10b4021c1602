package dev.liveconf.reload.coordinator;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * When to try something again.
 *
 * @param pause how long it has been put off, which is zero for a first attempt
 * @param due when that ends
 */
record Backoff(Duration pause, Instant due) {

	private static final Duration SHORTEST = Duration.ofSeconds(1);

	private static final Duration LONGEST = Duration.ofMinutes(1);

	static Backoff none(Instant now) {
		return new Backoff(Duration.ZERO, now);
	}

	/**
	 * Return a pause twice as long as an earlier one, or the shortest if there was none.
	 */
	static Backoff after(@Nullable Backoff earlier, Instant now) {
		Duration pause = SHORTEST;
		if (earlier != null && !earlier.isImmediate()) {
			pause = Collections.min(List.of(earlier.pause.multipliedBy(2), LONGEST));
		}
		return new Backoff(pause, now.plus(pause));
	}

	boolean isImmediate() {
		return this.pause.isZero();
	}

}
