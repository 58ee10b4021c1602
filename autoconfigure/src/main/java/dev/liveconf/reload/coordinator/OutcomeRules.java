package dev.liveconf.reload.coordinator;

import java.time.Instant;
import java.util.List;
import java.util.Objects;

import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.logging.LogLevel;

/**
 * Decides what a transaction's outcome means for the files, the overrides and a rollback
 * that stands.
 * <p>
 * Whatever was wanted and could not be applied is remembered, until it has been applied
 * or a rollback has set it aside.
 */
final class OutcomeRules {

	private final StateDraft draft;

	private final HealthRules health;

	private final Request request;

	OutcomeRules(StateDraft draft, HealthRules health, Request request) {
		this.draft = draft;
		this.health = health;
		this.request = request;
	}

	void apply(Outcome outcome) {
		if (this.request instanceof Request.SslRenewal) {
			// It keeps the input in force, and so says nothing of the files.
			boolean mayPass = outcome instanceof Outcome.Rejected rejected && rejected.mayPass();
			this.draft.renewal = mayPass ? Backoff.after(this.draft.renewal, this.draft.now) : null;
		}
		else if (outcome instanceof Outcome.Rejected rejected) {
			rejected(rejected.mayPass());
		}
		else if (outcome instanceof Outcome.Deferred deferred) {
			deferred(deferred.edit());
		}
		else if (outcome instanceof Outcome.Committed committed) {
			committed(committed);
		}
	}

	/**
	 * Return whether the transaction had the files as they are. An edit that has waited
	 * may be older.
	 */
	private boolean hadTheFiles() {
		return this.request.readsFiles() || (this.request instanceof Request.DelayedEdit turn
				&& turn.configData() == this.draft.files.lastLoaded());
	}

	private void rejected(boolean mayPass) {
		if (hadTheFiles()) {
			Backoff earlier = (this.request instanceof Request.Retry) ? this.draft.files.retry() : null;
			this.draft.files = this.draft.files.withVerdict(true,
					mayPass ? Backoff.after(earlier, this.draft.now) : null);
		}
		if (this.draft.files.retry() == null) {
			this.draft.files = this.draft.files.withWait(this.draft.files.waiting(), false);
		}
		if (this.request instanceof Request.CloseOverride close) {
			this.draft.overrides = mayPass ? this.draft.overrides.stillClosing(close.values(), this.draft.now)
					: this.draft.overrides.withoutRetry();
			if (!close.readsFiles() && !close.repeated()) {
				overridesChanged();
			}
		}
		if (this.request instanceof Request.TrialRollback) {
			this.health.trialRollbackFailed(mayPass);
		}
	}

	/**
	 * Files that were invalid may be valid under other overrides.
	 */
	private void overridesChanged() {
		FileState files = this.draft.files;
		if (files.rejected() && files.lastLoaded().isWhole()) {
			this.draft.files = files.withRetry(Backoff.none(this.draft.now));
		}
	}

	/**
	 * An edit takes the place of one that waits, and keeps that one's time.
	 */
	private void deferred(Outcome.Difference edit) {
		Spread.Waiting earlier = this.draft.files.waiting();
		Instant until = (earlier != null) ? earlier.until() : this.draft.now.plus(this.draft.settings.share());
		this.draft.files = this.draft.files.withVerdict(false, null)
			.withWait(new Spread.Waiting(edit.configData(), edit.changes(), until), false);
	}

	private void committed(Outcome.Committed committed) {
		ReloadInput input = committed.input();
		if (input.cause().isRollback()) {
			rolledBack(committed);
			return;
		}
		if (input.cause().equals(Cause.EDIT)) {
			edited(committed);
		}
		else {
			overridesChanged();
		}
		this.draft.overrides = new OverrideState(input.overrides(), null);
		if (committed.toFiles() == null) {
			this.draft.rolledBack = null;
		}
	}

	private void edited(Outcome.Committed committed) {
		if (this.draft.files.waiting() != null && !committed.changes()) {
			this.draft.log(LogLevel.INFO, "The edit that was waiting has been undone.");
		}
		this.draft.files = this.draft.files.withWait(null, false);
		if (hadTheFiles() || !(this.request instanceof Request.DelayedEdit)) {
			this.draft.files = this.draft.files.loaded(committed.input().configData()).withVerdict(false, null);
		}
		this.health.edited(committed);
	}

	private void rolledBack(Outcome.Committed committed) {
		Outcome.Difference toFiles = committed.toFiles();
		this.draft.rolledBack = (toFiles != null) ? committed.input().cause() : null;
		if (this.request instanceof Request.TrialRollback trialRollback) {
			rolledBackTrial(trialRollback.trial(), toFiles);
		}
		else {
			setAside(committed);
		}
		if (toFiles != null && !committed.changes()) {
			this.draft.log(LogLevel.WARN, "The rollback changes no value. " + ReloadRecorder.DIFFERS_FROM_FILES);
		}
	}

	/**
	 * An edit that was saved during a failing trial may be its cure, so it keeps its turn
	 * or its retry. A profile switch that has failed must not come back with the next
	 * edit.
	 */
	private void rolledBackTrial(Trial trial, Outcome.@Nullable Difference toFiles) {
		Spread.Waiting waiting = this.draft.files.waiting();
		if (waiting != null) {
			this.draft.files = this.draft.files.withWait((toFiles != null)
					? new Spread.Waiting(toFiles.configData(), toFiles.changes(), waiting.until()) : null, false);
		}
		this.draft.overrides = this.draft.overrides
			.withOpen(this.draft.overrides.open().withProfiles(trial.profiles()));
		this.health.cancel();
	}

	/**
	 * Whoever rolls back wants the files left alone. But a rollback that changes nothing
	 * says nothing against files that only wait for a backend.
	 */
	private void setAside(Outcome.Committed committed) {
		if (this.draft.files.waiting() != null && committed.toFiles() != null) {
			this.draft.log(LogLevel.WARN,
					"The rollback cancels the edit that was waiting. " + ReloadRecorder.DIFFERS_FROM_FILES);
		}
		Backoff retry = this.draft.files.retry();
		if (committed.changes() || (retry != null && retry.isImmediate())) {
			this.draft.files = this.draft.files.withVerdict(false, null);
		}
		this.draft.files = this.draft.files.withWait(null,
				this.draft.files.waitIsOver() && this.draft.files.retry() != null);
		if (committed.changes()) {
			this.draft.overrides = this.draft.overrides.withoutRetry();
			this.health.cancel();
		}
		refuseOvertakenReloads();
	}

	/**
	 * A rollback goes before older requests, and one of those must not undo it.
	 */
	private void refuseOvertakenReloads() {
		Instant began = Objects.requireNonNull(this.draft.running).since();
		for (Queued queued : List.copyOf(this.draft.queue)) {
			if (queued.request() instanceof Request.Reload reload && !reload.dryRun()
					&& queued.since().isBefore(began)) {
				this.draft.queue.removeIf((each) -> each == queued);
				this.draft.actions.add(new Action.Refuse(reload, "a rollback was asked for while it waited"));
			}
		}
	}

}
