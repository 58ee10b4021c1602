package dev.liveconf.reload.coordinator;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.rollout.HealthProbe;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.logging.LogLevel;

/**
 * Decides when health is checked, and what follows from the answers.
 * <p>
 * A trial checks once a second, fails at the second fault in a row, and passes at the
 * first good answer after its period. Remote documents are cached when their trial has
 * passed. Those that had none, as at start-up, are cached once health is up under them.
 */
final class HealthRules {

	private final StateDraft draft;

	HealthRules(StateDraft draft) {
		this.draft = draft;
	}

	/**
	 * An edit before the end of start-up has other documents, or may have been taken
	 * back.
	 */
	void started(PolledVersions unproven) {
		if (this.draft.health.round() == 0) {
			this.draft.health = this.draft.health.nextRound(null, unproven, HealthState.Phase.PAUSING);
		}
	}

	void edited(Outcome.Committed edit) {
		HealthState health = this.draft.health;
		Trial trial = health.trial();
		if (trial != null && !edit.changes()) {
			this.draft.health = health.withUnproven(edit.unproven());
			return;
		}
		if (trial != null) {
			trial = trial.restarted(edit.generation(), endOfPeriod());
		}
		else if (edit.changes() && edit.healthy() != null) {
			trial = new Trial(edit.generation(), edit.healthy(), this.draft.overrides.open().profiles(), endOfPeriod(),
					0);
		}
		this.draft.dequeue(Request.TrialRollback.class);
		this.draft.health = health.nextRound(trial, edit.unproven(), HealthState.Phase.COMMITTING);
	}

	private Instant endOfPeriod() {
		return this.draft.now.plus(this.draft.settings.trialPeriod());
	}

	void commitEnded() {
		HealthState health = this.draft.health;
		if (health.phase() != HealthState.Phase.COMMITTING) {
			return;
		}
		Trial trial = health.trial();
		if (trial != null) {
			trial = trial.restarted(trial.generation(), endOfPeriod());
			this.draft.log(LogLevel.INFO, "Generation " + trial.generation() + " is on trial until "
					+ trial.until().truncatedTo(ChronoUnit.SECONDS) + ".");
		}
		if (this.draft.settings.holdsTrials()) {
			this.draft.health = health.with(trial, HealthState.Phase.PAUSING, Backoff.none(this.draft.now));
		}
		else {
			proven();
		}
	}

	/**
	 * End any trial, and forget the documents that are no longer in force.
	 */
	void cancel() {
		this.draft.dequeue(Request.TrialRollback.class);
		this.draft.health = this.draft.health.idle();
	}

	/**
	 * A rollback that may succeed later is asked for again by the next check that fails.
	 * Otherwise the edit stays, and its documents are cached if health recovers.
	 */
	void trialRollbackFailed(boolean mayPass) {
		HealthState health = this.draft.health;
		if (mayPass && health.trial() != null) {
			this.draft.health = health.with(health.trial(), HealthState.Phase.PAUSING,
					Backoff.after(health.next(), this.draft.now));
		}
		else {
			this.draft.health = health.nextRound(null, health.unproven(), HealthState.Phase.PAUSING);
		}
	}

	void checked(long round, @Nullable String fault) {
		HealthState health = this.draft.health;
		if (round != health.round() || health.phase() != HealthState.Phase.CHECKING) {
			return;
		}
		Trial trial = health.trial();
		if (trial != null) {
			judge(trial.checked(fault == null), fault);
		}
		else if (fault == null) {
			proven();
		}
		else {
			this.draft.health = health.with(null, HealthState.Phase.PAUSING,
					Backoff.after(health.next(), this.draft.now));
		}
	}

	private void judge(Trial trial, @Nullable String fault) {
		HealthState health = this.draft.health;
		if (trial.hasFailed()) {
			this.draft.log(LogLevel.WARN, "During the trial of generation " + trial.generation() + ", " + fault + ".");
			this.draft.health = health.with(trial, HealthState.Phase.IDLE, health.next());
			this.draft.enqueue(new Request.TrialRollback(trial));
		}
		else if (fault == null && this.draft.isDue(trial.until())) {
			this.draft.log(LogLevel.INFO, "Generation " + trial.generation() + " has passed its trial.");
			proven();
		}
		else {
			this.draft.health = health.with(trial, HealthState.Phase.PAUSING, Backoff.after(null, this.draft.now));
		}
	}

	private void proven() {
		PolledVersions documents = this.draft.health.unproven();
		if (documents != null) {
			this.draft.actions.add(new Action.Cache(documents));
		}
		this.draft.health = this.draft.health.idle();
	}

	/**
	 * Begin a check if one is due, and anything waits for its answer.
	 */
	void advance() {
		HealthState health = this.draft.health;
		if (!this.draft.isDue(health.checkDue())) {
			return;
		}
		if (health.trial() == null && health.unproven() == null) {
			this.draft.health = health.idle();
			return;
		}
		this.draft.health = health.with(health.trial(), HealthState.Phase.CHECKING, health.next());
		HealthProbe.Purpose purpose = (health.trial() != null) ? HealthProbe.Purpose.TRIAL
				: HealthProbe.Purpose.CACHING;
		this.draft.actions.add(new Action.Check(health.round(), purpose));
	}

}
