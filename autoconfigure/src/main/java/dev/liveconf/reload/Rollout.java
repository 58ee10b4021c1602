package dev.liveconf.reload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;

import dev.liveconf.ConfigChange;
import dev.liveconf.LiveConfig;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.configdata.RetainedConfigData;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.EffectiveValuesFactory;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.RetainedGeneration;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a commit: the wait before an edit, the trial after it, and the
 * generations to go back to. It changes only under the transaction's lock.
 */
public final class Rollout implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final EffectiveValuesFactory valuesFactory;

	private final Generations generations;

	private final RunningEnvironment environment;

	private final IntSupplier historySize;

	private final Spread spread;

	/**
	 * Oldest first. The last is the one in force.
	 */
	private final Deque<RetainedGeneration> retained = new ArrayDeque<>();

	private volatile @Nullable Trial trial;

	/**
	 * What the files gave last, while a rollback has put something else in force.
	 */
	private @Nullable LoadedConfigData ofFiles;

	private volatile @Nullable Cause rolledBack;

	public Rollout(Generations generations, RunningEnvironment environment, EffectiveValuesFactory valuesFactory,
			IntSupplier historySize, Spread spread) {
		this.valuesFactory = valuesFactory;
		this.generations = generations;
		this.environment = environment;
		this.historySize = historySize;
		this.spread = spread;
	}

	/**
	 * Hold a trial after each edit from now on.
	 */
	public void setTrial(Trial trial) {
		this.trial = trial;
	}

	public Spread spread() {
		return this.spread;
	}

	public Trial.@Nullable Run trial() {
		Trial trial = this.trial;
		return (trial != null) ? trial.running() : null;
	}

	/**
	 * Return the rollback that makes the running values differ from the files, if they
	 * do.
	 */
	public @Nullable Cause rolledBack() {
		return this.rolledBack;
	}

	/**
	 * Return the generations that can be restored, oldest first.
	 */
	List<RetainedGeneration> retained() {
		retainCurrent();
		return List.copyOf(this.retained);
	}

	private RetainedGeneration retainCurrent() {
		RetainedGeneration last = this.retained.peekLast();
		long generation = this.generations.current().generation();
		if (last == null || last.generation() != generation) {
			ReloadInput input = this.environment.input();
			last = new RetainedGeneration(generation,
					new RetainedConfigData(input.configData(), (last != null) ? last.configData() : null),
					input.overrides());
			this.retained.add(last);
			while (this.retained.size() > Math.max(1, this.historySize.getAsInt())) {
				this.retained.removeFirst();
			}
		}
		return last;
	}

	/**
	 * Return the input that takes a failed trial's edit back, unless that trial is over.
	 */
	@Nullable ReloadInput afterFailed(Trial.Run run) {
		return Objects.requireNonNull(this.trial).end(run) ? run.fallback().restore(Cause.Kind.FAILED_TRIAL) : null;
	}

	/**
	 * Commit a transaction that has no errors.
	 */
	void commit(ReloadTransaction transaction) {
		Candidate candidate = transaction.candidate();
		Trial trial = this.trial;
		RetainedGeneration before = retainCurrent();
		RetainedGeneration fallback = (trial != null && candidate.isEdit() && candidate.differs())
				? trial.fallbackFrom(before) : null;
		transaction.commit();
		long generation = retainCurrent().generation();
		if (trial != null && fallback != null) {
			trial.begin(generation, fallback);
		}
		if (candidate.isEdit()) {
			if (this.spread.waiting() != null && !candidate.differs()) {
				logger.info("The edit that was waiting has been undone.");
			}
			edited(candidate.input().configData().polled());
		}
		else if (candidate.input().cause().isRollback()) {
			rolledBack(candidate);
		}
	}

	private void edited(PolledVersions polled) {
		this.spread.cancel();
		this.ofFiles = null;
		this.rolledBack = null;
		Trial trial = this.trial;
		if (trial != null && polled.awaitsProof()) {
			trial.whenPassed(polled::proven);
		}
		else {
			polled.proven();
		}
	}

	private void rolledBack(Candidate candidate) {
		Trial trial = this.trial;
		if (trial != null && candidate.differs()) {
			trial.cancel();
		}
		Spread.Waiting waiting = this.spread.waiting();
		LoadedConfigData files = (waiting != null) ? waiting.configData()
				: Objects.requireNonNullElse(this.ofFiles, candidate.runningInput().configData());
		ReloadInput input = candidate.input();
		List<ConfigChange> changes = new ConfigDifference(candidate.values(),
				this.valuesFactory.create(new ReloadInput(files, input.overrides(), input.cause()), candidate.values()))
			.changes();
		this.ofFiles = changes.isEmpty() ? null : files;
		this.rolledBack = changes.isEmpty() ? null : input.cause();
		// An edit that was saved during a failing trial may be its cure.
		if (waiting != null && !changes.isEmpty() && input.cause().kind() == Cause.Kind.FAILED_TRIAL) {
			this.spread.defer(files, changes);
		}
		else {
			this.spread.cancel();
			if (waiting != null && !changes.isEmpty()) {
				logger.warn("The rollback cancels the edit that was waiting. " + ReloadRecorder.DIFFERS_FROM_FILES);
			}
		}
	}

	@Override
	public void close() {
		Trial trial = this.trial;
		if (trial != null) {
			trial.close();
		}
	}

}
