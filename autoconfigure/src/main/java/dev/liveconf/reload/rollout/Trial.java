package dev.liveconf.reload.rollout;

import java.time.Instant;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The period after an edit in which failing health takes it back.
 *
 * @param generation what is on trial
 * @param fallback the last generation that was healthy
 * @param profiles the profiles that had been switched to before, or {@code null} for
 * those of start-up
 * @param until when it passes
 * @param faults how many checks in a row have failed
 */
public record Trial(long generation, RetainedGeneration fallback, @Nullable List<String> profiles, Instant until,
		int faults) {

	private static final int FAULTS_TO_FAIL = 2;

	public boolean hasFailed() {
		return this.faults >= FAULTS_TO_FAIL;
	}

	/**
	 * Return this trial begun anew, with the same fallback.
	 */
	public Trial restarted(long generation, Instant until) {
		return new Trial(generation, this.fallback, this.profiles, until, 0);
	}

	/**
	 * Return this trial after one more check.
	 */
	public Trial checked(boolean up) {
		return new Trial(this.generation, this.fallback, this.profiles, this.until, up ? 0 : this.faults + 1);
	}

}
