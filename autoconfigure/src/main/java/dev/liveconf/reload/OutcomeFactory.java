package dev.liveconf.reload;

import java.util.List;
import java.util.Objects;

import dev.liveconf.ConfigChange;
import dev.liveconf.LiveConfig;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.reload.coordinator.FileState;
import dev.liveconf.reload.coordinator.Outcome;
import dev.liveconf.reload.coordinator.Request;
import dev.liveconf.reload.coordinator.Transaction;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.EffectiveValuesFactory;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RuntimeOverrides;
import dev.liveconf.reload.rollout.HealthProbe;
import dev.liveconf.reload.rollout.RetainedGeneration;
import dev.liveconf.reload.rollout.RetainedGenerations;
import dev.liveconf.reload.rollout.Spread;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The third step of a transaction: telling the coordinator what it has prepared. That
 * includes what only the transaction's thread may find out, since it takes time: whether
 * the application is healthy before an edit, and how a rollback differs from the files.
 */
public final class OutcomeFactory {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ReloadInputReader inputs;

	private final EffectiveValuesFactory valuesFactory;

	private final RetainedGenerations retained;

	private final HealthProbe probe;

	public OutcomeFactory(ReloadInputReader inputs, EffectiveValuesFactory valuesFactory, RetainedGenerations retained,
			HealthProbe probe) {
		this.inputs = inputs;
		this.valuesFactory = valuesFactory;
		this.retained = retained;
		this.probe = probe;
	}

	Outcome create(Transaction transaction, PreparedReload prepared) {
		Candidate candidate = prepared.candidate();
		ReloadInput input = candidate.input();
		if (transaction.request().dryRun()) {
			prepared.warnOfPostponed();
			return new Outcome.NoChange();
		}
		if (candidate.isRejected()) {
			return new Outcome.Rejected(candidate.problems().mayPass());
		}
		if (candidate.differs() && mustWait(transaction)) {
			return new Outcome.Deferred(new Outcome.Difference(input.configData(), candidate.difference().changes()));
		}
		boolean getsTrial = candidate.isEdit() && candidate.differs() && transaction.settings().holdsTrials()
				&& isHealthy(transaction);
		prepared.buildPostponed();
		if (candidate.isRejected()) {
			return new Outcome.Rejected(candidate.problems().mayPass());
		}
		RetainedGeneration before = this.retained.retainCurrent();
		long generation = prepared.snapshot().generation();
		if (candidate.isEdit()) {
			PolledVersions documents = input.configData().polled();
			RetainedGeneration fallback = getsTrial ? before : null;
			PolledVersions toCache = documents.awaitsProof() ? documents : null;
			return new Outcome.Committed(input, generation, candidate.differs(), fallback, toCache, null);
		}
		boolean mayDiffer = input.cause().isRollback() || transaction.state().rolledBack() != null;
		return new Outcome.Committed(input, generation, candidate.differs(), null, null,
				mayDiffer ? differenceToFiles(transaction, candidate) : null);
	}

	/**
	 * Only what the watcher brings is spread. Whoever calls wants an answer now.
	 */
	private static boolean mustWait(Transaction transaction) {
		Request request = transaction.request();
		FileState files = transaction.state().files();
		return (request instanceof Request.Save || request instanceof Request.Retry) && files.watched()
				&& !files.waitIsOver() && !transaction.settings().share().isZero();
	}

	/**
	 * An edit of an application that is down may be the cure, so it must not be taken
	 * back.
	 */
	private boolean isHealthy(Transaction transaction) {
		if (transaction.state().health().trial() != null) {
			return true;
		}
		String fault = this.probe.fault(HealthProbe.Purpose.TRIAL);
		if (fault != null) {
			logger.info("This edit gets no trial, since before it " + fault + ".");
		}
		return fault == null;
	}

	/**
	 * Return what separates a candidate from the files and the open overrides, if
	 * anything does.
	 */
	private Outcome.@Nullable Difference differenceToFiles(Transaction transaction, Candidate candidate) {
		ReloadInput wanted = wanted(transaction, candidate);
		LoadedConfigData files = wanted.configData();
		try {
			List<ConfigChange> changes = new ConfigDifference(candidate.values(),
					this.valuesFactory.create(wanted, candidate.values()))
				.changes();
			boolean sameProfiles = files.activeProfiles().equals(candidate.input().configData().activeProfiles());
			return (changes.isEmpty() && sameProfiles) ? null : new Outcome.Difference(files, changes);
		}
		catch (RuntimeException ex) {
			// Files that have no values are not what runs.
			return new Outcome.Difference(files, List.of());
		}
	}

	/**
	 * Return what the next reload would put in force.
	 */
	private ReloadInput wanted(Transaction transaction, Candidate candidate) {
		FileState files = transaction.state().files();
		Cause cause = candidate.input().cause();
		RuntimeOverrides open = cause.isRollback() ? transaction.state().overrides().open()
				: candidate.input().overrides();
		if (transaction.request() instanceof Request.TrialRollback trialRollback
				&& !Objects.equals(open.profiles(), trialRollback.trial().profiles())) {
			// The profile switch that has failed is forgotten, and other files apply
			// without it.
			open = open.withProfiles(trialRollback.trial().profiles());
			LoadedConfigData loaded = this.inputs.load(open).configData();
			if (loaded.files().agreesWith(files.lastLoaded().files())) {
				transaction.loaded(loaded);
			}
			return new ReloadInput(loaded, open, cause);
		}
		if (transaction.request() instanceof Request.Rollback && transaction.state().hasQueuedEdit()) {
			// The rollback is the later wish, so it sets that edit aside as well.
			LoadedConfigData loaded = this.inputs.load(open).configData();
			transaction.loaded(loaded);
			return new ReloadInput(loaded.isWhole() ? loaded : files.lastWhole(), open, cause);
		}
		Spread.Waiting waiting = files.waiting();
		return new ReloadInput((waiting != null) ? waiting.configData() : files.lastWhole(), open, cause);
	}

}
