package dev.liveconf.reload;

import java.util.List;
import java.util.Objects;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.coordinator.CoordinatorState;
import dev.liveconf.reload.coordinator.Outcome;
import dev.liveconf.reload.coordinator.Request;
import dev.liveconf.reload.coordinator.Transaction;
import dev.liveconf.reload.coordinator.TransactionRunner;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.event.Deliveries;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.Spread;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of one transaction, in five steps. Start here to learn how a reload
 * works.
 * <ol>
 * <li>{@link ReloadInputReader} reads the input that the request asks for.
 * <li>{@link TransactionPreparer} checks it and builds all that it needs, which changes
 * nothing that runs.
 * <li>{@link OutcomeFactory} says what came of that, and the coordinator decides whether
 * it may stand.
 * <li>The {@link PreparedReload} is committed or abandoned.
 * <li>The log, the history and the listeners are told.
 * </ol>
 * <p>
 * The {@link Coordinator} calls this on a thread of the transaction's own. It keeps no
 * state and holds no lock. Several threads may be in it, since a transaction that has
 * been superseded runs on until its code returns. Only the one that the coordinator lets
 * conclude gets past the third step.
 */
public final class ConfigReloader implements TransactionRunner {

	private final ReloadInputReader inputs;

	private final TransactionPreparer preparer;

	private final OutcomeFactory outcomes;

	private final Generations generations;

	private final ReloadRecorder recorder;

	private final ReloadListeners listeners;

	public ConfigReloader(ReloadInputReader inputs, TransactionPreparer preparer, OutcomeFactory outcomes,
			Generations generations, ReloadRecorder recorder, ReloadListeners listeners) {
		this.inputs = inputs;
		this.preparer = preparer;
		this.outcomes = outcomes;
		this.generations = generations;
		this.recorder = recorder;
		this.listeners = listeners;
	}

	@Override
	public @Nullable Reply run(Transaction transaction) {
		if (transaction.request() instanceof Request.CatchUp) {
			if (transaction.conclude(new Outcome.NoChange()) != null) {
				this.preparer.catchUp(transaction);
			}
			return null;
		}
		long started = System.nanoTime();
		ReloadInput input = this.inputs.read(transaction);
		if (input == null) {
			return null;
		}
		PreparedReload prepared = this.preparer.prepare(input);
		CommitSteps steps = new CommitSteps(transaction, prepared.candidate().problems());
		Outcome outcome;
		CoordinatorState next;
		try (prepared) {
			outcome = this.outcomes.create(transaction, prepared);
			next = transaction.conclude(outcome);
			if (next == null) {
				return null;
			}
			if (outcome instanceof Outcome.Committed) {
				prepared.commit(steps);
			}
		}
		ReloadResult result = prepared.result(this.recorder::isKnown, steps.failures());
		Deliveries deliveries = new Deliveries();
		if (transaction.request().dryRun()) {
			forgetSourcesOf(input);
		}
		else if (outcome instanceof Outcome.Deferred) {
			Spread.Waiting waiting = Objects.requireNonNull(next.files().waiting());
			this.recorder.waiting(waiting.changes(), waiting.until());
		}
		else if (!repeatsRejection(transaction.request(), outcome, result)) {
			DefaultConfigSnapshot former = prepared.candidate().running();
			this.recorder.record(describe(transaction.request(), prepared.candidate(), result, steps, next), former,
					prepared.snapshot(), System.nanoTime() - started);
			steps.run("the search for listeners",
					() -> this.listeners.notify(result, former, prepared.snapshot(), deliveries));
		}
		return new Reply(result, deliveries);
	}

	private static void forgetSourcesOf(ReloadInput dryRun) {
		if (!dryRun.cause().isRollback()) {
			dryRun.configData().polled().discard();
		}
	}

	/**
	 * An attempt that liveconf repeats by itself, and that fails as it did before, is not
	 * logged again.
	 */
	private boolean repeatsRejection(Request request, Outcome outcome, ReloadResult result) {
		if (!(outcome instanceof Outcome.Rejected rejected)) {
			return false;
		}
		if (request instanceof Request.CloseOverride close) {
			return close.repeated() && rejected.mayPass();
		}
		boolean repeated = request instanceof Request.Retry
				|| (request instanceof Request.SslRenewal renew && renew.repeated());
		return repeated && this.recorder.isLastRejection(result);
	}

	private static ReloadRecorder.Ending describe(Request request, Candidate candidate, ReloadResult result,
			CommitSteps steps, CoordinatorState next) {
		LoadedConfigData configData = candidate.input().configData();
		boolean outdated = request instanceof Request.DelayedEdit && configData != next.files().lastLoaded();
		List<String> files = List.of();
		if (candidate.isEdit() && !candidate.isRejected()) {
			LoadedConfigData former = candidate.runningInput().configData();
			files = (result.status() == ReloadResult.Status.APPLIED) ? configData.changedSince(former)
					: configData.savedSince(former);
		}
		return new ReloadRecorder.Ending(result, candidate.input().cause(),
				new ReloadHistory.Circumstances(files, request.principal(), steps.failures()),
				candidate.isEdit() && !outdated, next.rolledBack() != null);
	}

	@Override
	public ReloadResult refuse(String reason) {
		return DefaultReloadResult.rejected(List.of(DefaultConfigProblem.of(ConfigProblem.Severity.ERROR, null, null,
				"nothing was changed, because " + reason, null, null)), this.generations.current());
	}

	@Override
	public void report(String message, Throwable failure) {
		this.listeners.report(message, failure);
	}

}
