package dev.liveconf.reload.coordinator;

import java.util.Comparator;
import java.util.Objects;
import java.util.function.Predicate;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.rollout.Spread;
import org.jspecify.annotations.Nullable;

/**
 * Decides which transaction runs. Like the other rules, it only works on the
 * {@link StateDraft} of one {@link Transition}.
 * <p>
 * One runs at a time. Requests take their turns in order, but a rollback goes first, and
 * what is only tried again goes last. A rollback or a newer edit waits a few seconds at
 * most. It then supersedes a transaction that is still preparing, or hurries one that has
 * begun to commit. What nobody is waiting for comes back later if it was superseded.
 */
final class QueueRules {

	private final StateDraft draft;

	QueueRules(StateDraft draft) {
		this.draft = draft;
	}

	boolean isRunning(long transaction) {
		return this.draft.running != null && this.draft.running.id() == transaction;
	}

	private RunningTransaction running() {
		return Objects.requireNonNull(this.draft.running);
	}

	void submit(Request request) {
		if (this.draft.closed) {
			this.draft.actions.add(new Action.Refuse(request, Action.Refuse.SHUTDOWN));
		}
		else if (request instanceof Request.Save save) {
			submitSave(save);
		}
		else {
			this.draft.enqueue(request);
		}
	}

	/**
	 * The watcher goes on reporting a change until it has been loaded.
	 */
	private void submitSave(Request.Save save) {
		RunningTransaction running = this.draft.running;
		boolean beingLoaded = running != null && running.phase() == RunningTransaction.Phase.PREPARING
				&& running.request() instanceof Request.Save earlier && earlier.files().hasSameContent(save.files());
		if (beingLoaded || save.basis() != this.draft.files.lastLoaded()) {
			return;
		}
		Queued earlier = first((queued) -> queued.request() instanceof Request.Save);
		if (earlier == null) {
			this.draft.enqueue(save);
			return;
		}
		// Against a rollback, it counts when the files got this content.
		boolean renewed = running != null && running.request() instanceof Request.Rollback
				&& !((Request.Save) earlier.request()).files().hasSameContent(save.files());
		Queued later = new Queued(save, renewed ? this.draft.now : earlier.since());
		this.draft.queue.replaceAll((queued) -> (queued == earlier) ? later : queued);
	}

	void catchUp() {
		this.draft.dequeue(Request.CatchUp.class);
		if (!this.draft.closed) {
			this.draft.enqueue(new Request.CatchUp(null));
		}
	}

	void stepFailed(Request request) {
		Backoff earlier = (request instanceof Request.CatchUp catchUp) ? catchUp.pause() : null;
		this.draft.failedSteps = Backoff.after(earlier, this.draft.now);
	}

	void loaded(LoadedConfigData configData) {
		boolean same = configData.files().hasSameContent(this.draft.files.lastLoaded().files());
		this.draft.running = running().in(RunningTransaction.Phase.LOADED, same ? running().repeats() : 0);
		this.draft.files = this.draft.files.loaded(configData);
		// The watcher reports again whatever is still new.
		this.draft.dequeue(Request.Save.class);
	}

	/**
	 * Let the running transaction's outcome stand, and return its request.
	 */
	Request conclude() {
		this.draft.running = running().in(RunningTransaction.Phase.CONCLUDING, 0);
		return running().request();
	}

	/**
	 * A transaction ends with no outcome if the files were in the middle of a save, or if
	 * it could have no thread.
	 */
	void end() {
		RunningTransaction ended = running();
		this.draft.running = null;
		if (ended.isConcluding()) {
			return;
		}
		if (ended.request() instanceof Request.TrialRollback) {
			new HealthRules(this.draft).trialRollbackFailed(true);
		}
		else {
			tryLater(ended, Backoff.after(this.draft.files.retry(), this.draft.now));
		}
	}

	private void tryLater(RunningTransaction unfinished, Backoff retry) {
		Request request = unfinished.request();
		if (request instanceof Request.SslRenewal) {
			this.draft.renewal = Backoff.after(this.draft.renewal, this.draft.now);
			return;
		}
		boolean unseenByWatcher = request instanceof Request.Retry || request instanceof Request.DelayedEdit
				|| unfinished.phase() == RunningTransaction.Phase.LOADED;
		if (unseenByWatcher) {
			this.draft.files = this.draft.files.withRetry(this.draft.files.watched() ? retry : null);
		}
		if (request instanceof Request.CloseOverride close) {
			this.draft.overrides = this.draft.overrides.stillClosing(close.values(), this.draft.now);
		}
	}

	void shutDown() {
		RunningTransaction running = this.draft.running;
		this.draft.closed = true;
		this.draft.queue
			.forEach((queued) -> this.draft.actions.add(new Action.Refuse(queued.request(), Action.Refuse.SHUTDOWN)));
		this.draft.queue.clear();
		if (running != null && running.isConcluding()) {
			hurry();
		}
		else if (running != null) {
			this.draft.actions.add(new Action.Supersede(running.id(), null));
			this.draft.running = null;
		}
	}

	/**
	 * Do what is due.
	 */
	void advance() {
		RunningTransaction running = this.draft.running;
		if (running == null) {
			startNext();
			return;
		}
		Queued overdue = first((queued) -> this.draft.isDue(running.yieldsTo(queued)));
		if (overdue != null && running.isConcluding()) {
			hurry();
		}
		else if (overdue != null) {
			supersede(running, overdue);
		}
		else if (this.draft.isDue(running.yieldsToRetry(this.draft.toState().retryDue()))) {
			this.draft.actions.add(new Action.Supersede(running.id(), new Request.Retry()));
			this.draft.running = null;
			startNext();
		}
	}

	/**
	 * Return the oldest request that a test accepts. A rollback goes before a failed
	 * trial's rollback, which it may make needless, and that before any other.
	 */
	private @Nullable Queued first(Predicate<Queued> test) {
		return this.draft.queue.stream()
			.filter(test)
			.min(Comparator.comparing((Queued queued) -> !queued.request().isRollback())
				.thenComparing((queued) -> queued.request() instanceof Request.TrialRollback))
			.orElse(null);
	}

	private void hurry() {
		this.draft.running = running().in(RunningTransaction.Phase.HURRIED, 0);
		this.draft.actions.add(new Action.Hurry(running().id()));
	}

	private void supersede(RunningTransaction running, Queued successor) {
		Request request = running.request();
		this.draft.actions.add(new Action.Supersede(running.id(), successor.request()));
		Backoff earlier = this.draft.files.retry();
		tryLater(running, (request instanceof Request.Retry) ? Backoff.after(earlier, this.draft.now)
				: Backoff.none(this.draft.now));
		if (request instanceof Request.TrialRollback || request instanceof Request.CatchUp) {
			this.draft.enqueue(request);
		}
		this.draft.queue.removeIf((queued) -> queued == successor);
		start(successor.request(), running.repeats() + 1);
	}

	private void startNext() {
		Queued next = first((queued) -> true);
		OverrideState.Closing closing = this.draft.overrides.closing();
		Spread.Waiting waiting = this.draft.files.waiting();
		if (next != null) {
			this.draft.queue.removeIf((queued) -> queued == next);
			start(next.request(), 0);
		}
		else if (closing != null && this.draft.isDue(this.draft.overrides.retryDue())) {
			start(new Request.CloseOverride(closing.values(), true), 0);
		}
		else if (waiting != null && this.draft.isDue(this.draft.files.turnDue())) {
			this.draft.files = this.draft.files.withWait(null, true);
			start(new Request.DelayedEdit(waiting.configData()), 0);
		}
		else if (this.draft.isDue(this.draft.files.retryDue())) {
			start(new Request.Retry(), 0);
		}
		else if (this.draft.renewal != null && this.draft.isDue(this.draft.renewal.due())) {
			start(new Request.SslRenewal(true), 0);
		}
		else if (this.draft.failedSteps != null && this.draft.files.watched()
				&& this.draft.isDue(this.draft.failedSteps.due())) {
			start(new Request.CatchUp(this.draft.failedSteps), 0);
		}
	}

	private void start(Request request, int repeats) {
		if (request instanceof Request.CloseOverride close) {
			// It is closed, whether or not its values can be taken away now.
			this.draft.overrides = this.draft.overrides.withOpen(this.draft.overrides.open().without(close.values()));
		}
		if (request instanceof Request.CatchUp) {
			this.draft.failedSteps = null;
		}
		long id = ++this.draft.transactions;
		this.draft.running = new RunningTransaction(id, request, this.draft.now, RunningTransaction.Phase.PREPARING,
				repeats);
		this.draft.actions.add(new Action.Start(id, request));
	}

}
