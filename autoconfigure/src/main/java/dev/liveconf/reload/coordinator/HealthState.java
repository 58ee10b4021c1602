package dev.liveconf.reload.coordinator;

import java.time.Instant;

import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What waits for the application's health: a trial, and remote documents that are not
 * cached yet.
 *
 * @param trial the trial that is held, or has failed and awaits its rollback
 * @param unproven the documents in force that are cached once health has been up under
 * them
 * @param phase what the checks are doing
 * @param next when the next check is due, in the phase {@link Phase#PAUSING}
 * @param round tells the checks of one generation from those of an earlier one
 */
public record HealthState(@Nullable Trial trial, @Nullable PolledVersions unproven, Phase phase, Backoff next,
		long round) {

	static final HealthState NONE = new HealthState(null, null, Phase.IDLE, Backoff.none(Instant.EPOCH), 0);

	/**
	 * Return a state in which the answer to any earlier check counts for nothing.
	 */
	HealthState nextRound(@Nullable Trial trial, @Nullable PolledVersions unproven, Phase phase) {
		return new HealthState(trial, unproven, phase, NONE.next, this.round + 1);
	}

	HealthState idle() {
		return nextRound(null, null, Phase.IDLE);
	}

	HealthState with(@Nullable Trial trial, Phase phase, Backoff next) {
		return new HealthState(trial, this.unproven, phase, next, this.round);
	}

	HealthState withUnproven(@Nullable PolledVersions unproven) {
		return new HealthState(this.trial, unproven, this.phase, this.next, this.round);
	}

	@Nullable Instant checkDue() {
		return (this.phase == Phase.PAUSING) ? this.next.due() : null;
	}

	/**
	 * What the checks are doing.
	 */
	enum Phase {

		/**
		 * None is needed, or the trial has failed.
		 */
		IDLE,

		/**
		 * They begin when the commit has ended, since a lifecycle is down in the middle
		 * of one.
		 */
		COMMITTING,

		/**
		 * The next is not due yet.
		 */
		PAUSING,

		/**
		 * One is in progress.
		 */
		CHECKING

	}

}
