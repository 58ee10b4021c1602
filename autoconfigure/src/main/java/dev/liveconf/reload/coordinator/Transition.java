package dev.liveconf.reload.coordinator;

import java.time.Instant;
import java.util.List;

/**
 * What follows from one event. {@link #of} is the one function that decides it, and
 * depends on nothing but its arguments. {@code docs/architecture.md} has its rules as a
 * table.
 *
 * @param state the next state
 * @param actions what to do, in order
 */
record Transition(CoordinatorState state, List<Action> actions) {

	static Transition of(CoordinatorState state, Event event, Instant now, CoordinatorSettings settings) {
		StateDraft draft = new StateDraft(state, now, settings);
		HealthRules health = new HealthRules(draft);
		QueueRules queue = new QueueRules(draft);
		if (event instanceof Event.Submitted submitted) {
			queue.submit(submitted.request());
		}
		else if (event instanceof Event.Loaded loaded && queue.isRunning(loaded.transaction())) {
			queue.loaded(loaded.configData());
		}
		else if (event instanceof Event.Prepared prepared && queue.isRunning(prepared.transaction())) {
			new OutcomeRules(draft, health, queue.conclude()).apply(prepared.outcome());
		}
		else if (event instanceof Event.Ended ended && queue.isRunning(ended.transaction())) {
			queue.end();
			health.commitEnded();
		}
		else if (event instanceof Event.EndedLate) {
			queue.catchUp();
		}
		else if (event instanceof Event.StepFailed failed) {
			queue.stepFailed(failed.request());
		}
		else if (event instanceof Event.Checked checked) {
			health.checked(checked.round(), checked.fault());
		}
		else if (event instanceof Event.Started started) {
			health.started(started.unproven());
		}
		else if (event instanceof Event.Watching watching) {
			draft.files = draft.files.withWatched(watching.watching());
		}
		else if (event instanceof Event.Shutdown) {
			queue.shutDown();
			draft.health = draft.health.idle();
		}
		if (!draft.closed) {
			health.advance();
			queue.advance();
		}
		return draft.toTransition();
	}

}
