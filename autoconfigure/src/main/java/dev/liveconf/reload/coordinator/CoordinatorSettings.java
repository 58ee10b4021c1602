package dev.liveconf.reload.coordinator;

import java.time.Duration;

/**
 * The settings on which the coordinator's decisions depend.
 *
 * @param share how long an edit waits for this instance's turn
 * @param trialPeriod how long a trial lasts, or zero for none
 */
public record CoordinatorSettings(Duration share, Duration trialPeriod) {

	public boolean holdsTrials() {
		return !this.trialPeriod.isZero();
	}

}
