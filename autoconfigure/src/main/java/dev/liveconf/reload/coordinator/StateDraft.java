package dev.liveconf.reload.coordinator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

import dev.liveconf.reload.environment.Cause;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.logging.LogLevel;

/**
 * The next {@link CoordinatorState} and its actions, while the rules of one
 * {@link Transition} work on them. It never leaves that call.
 */
final class StateDraft {

	final Instant now;

	final CoordinatorSettings settings;

	final List<Action> actions = new ArrayList<>();

	final List<Queued> queue;

	@Nullable RunningTransaction running;

	long transactions;

	FileState files;

	OverrideState overrides;

	HealthState health;

	@Nullable Backoff renewal;

	@Nullable Backoff failedSteps;

	@Nullable Cause rolledBack;

	boolean closed;

	StateDraft(CoordinatorState state, Instant now, CoordinatorSettings settings) {
		this.now = now;
		this.settings = settings;
		this.queue = new ArrayList<>(state.queue());
		this.running = state.running();
		this.transactions = state.transactions();
		this.files = state.files();
		this.overrides = state.overrides();
		this.health = state.health();
		this.renewal = state.renewal();
		this.failedSteps = state.failedSteps();
		this.rolledBack = state.rolledBack();
		this.closed = state.closed();
	}

	boolean isDue(@Nullable Instant time) {
		return time != null && !time.isAfter(this.now);
	}

	void enqueue(Request request) {
		this.queue.add(new Queued(request, this.now));
	}

	void dequeue(Class<? extends Request> type) {
		this.queue.removeIf((queued) -> type.isInstance(queued.request()));
	}

	void log(LogLevel level, String message) {
		this.actions.add(new Action.LogLine(level, message));
	}

	CoordinatorState toState() {
		return new CoordinatorState(this.running, List.copyOf(this.queue), this.transactions, this.files,
				this.overrides, this.health, this.renewal, this.failedSteps, this.rolledBack, this.closed);
	}

	Transition toTransition() {
		return new Transition(toState(), List.copyOf(this.actions));
	}

}
