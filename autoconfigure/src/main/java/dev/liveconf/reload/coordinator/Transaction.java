package dev.liveconf.reload.coordinator;

import java.util.function.Supplier;

import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.generation.CommitSteps;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's line to the {@link Coordinator}. The transaction's thread reports
 * through it what it has loaded, asks whether it may conclude, and starts its commit
 * steps. Once it has been superseded, the coordinator ignores all that it reports.
 */
public final class Transaction implements CommitSteps.Host {

	private final long id;

	private final Request request;

	private final CoordinatorState state;

	private final Coordinator coordinator;

	private final ApplicationCall call;

	private final @Nullable WaitingCaller caller;

	private volatile boolean hurried;

	Transaction(Action.Start start, CoordinatorState state, Coordinator coordinator, @Nullable WaitingCaller caller) {
		this.id = start.transaction();
		this.request = start.request();
		this.state = state;
		this.coordinator = coordinator;
		this.call = coordinator.calls().create(this.request.isRollback() ? "a rollback" : "a reload");
		this.caller = caller;
	}

	public Request request() {
		return this.request;
	}

	/**
	 * Return the state in which it began.
	 */
	public CoordinatorState state() {
		return this.state;
	}

	public CoordinatorSettings settings() {
		return this.coordinator.settings();
	}

	/**
	 * Say what the files give under the open overrides.
	 */
	public void loaded(LoadedConfigData configData) {
		this.coordinator.dispatch(new Event.Loaded(this.id, configData));

	}

	/**
	 * Ask whether an outcome may stand. After that, nothing supersedes the transaction.
	 * @return the state that it leads to, or {@code null} if the transaction has been
	 * superseded
	 */
	public @Nullable CoordinatorState conclude(Outcome outcome) {
		CoordinatorState next = this.coordinator.dispatch(new Event.Prepared(this.id, outcome));
		return next.isConcluding(this.id) ? next : null;
	}

	@Override
	public ApplicationCall startStep(String name, Runnable step) {
		ApplicationCall started = this.coordinator.calls().create(name);
		return isOnCallersThread() ? started.run(step) : started.start(() -> this.coordinator.inTransaction(step));
	}

	@Override
	public boolean isHurried() {
		return this.hurried;
	}

	@Override
	public void stepEndedLate() {
		this.coordinator.dispatch(new Event.EndedLate());
	}

	@Override
	public void tryAgainLater() {
		this.coordinator.dispatch(new Event.StepFailed(this.request));
	}

	private boolean isOnCallersThread() {
		return this.caller != null && this.caller.lendsItsThread();
	}

	ApplicationCall call() {
		return this.call;
	}

	void start(Runnable work) {
		if (this.caller != null && this.caller.lendsItsThread()) {
			this.caller.hand(() -> this.call.run(work));
		}
		else {
			this.call.start(work);
		}
	}

	void hurry() {
		this.hurried = true;
	}

	/**
	 * Answer the caller, if there is one that has no answer yet.
	 */
	void answer(Supplier<TransactionRunner.Reply> reply) {
		if (this.caller != null) {
			this.caller.answer(reply);
		}
	}

}
