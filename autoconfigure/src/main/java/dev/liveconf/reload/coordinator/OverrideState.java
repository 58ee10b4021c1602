package dev.liveconf.reload.coordinator;

import java.time.Instant;

import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.RuntimeOverrides;
import org.jspecify.annotations.Nullable;

/**
 * What the application has asked for on top of its files.
 *
 * @param open the overrides that are open, and the profiles that were switched to
 * @param closing an override that is closed, but whose values are still in force
 */
public record OverrideState(RuntimeOverrides open, @Nullable Closing closing) {

	static final OverrideState NONE = new OverrideState(RuntimeOverrides.NONE, null);

	/**
	 * Return this after an attempt to take an override's values away that may succeed
	 * later.
	 */
	OverrideState stillClosing(OverrideValues values, Instant now) {
		return new OverrideState(this.open,
				new Closing(values, Backoff.after((this.closing != null) ? this.closing.retry() : null, now)));
	}

	OverrideState withoutRetry() {
		return new OverrideState(this.open, null);
	}

	OverrideState withOpen(RuntimeOverrides open) {
		return new OverrideState(open, this.closing);
	}

	@Nullable Instant retryDue() {
		return (this.closing != null) ? this.closing.retry().due() : null;
	}

	/**
	 * An override whose values could not be taken away.
	 *
	 * @param values its values
	 * @param retry when to try that again
	 */
	record Closing(OverrideValues values, Backoff retry) {
	}

}
