package dev.liveconf.reload;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.event.Deliveries;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Runs transactions, one at a time: read, prepare, commit or abandon, notify.
 */
public final class ConfigReloader {

	private final ReentrantLock lock = new ReentrantLock();

	private final RetrySchedule retries = new RetrySchedule();

	private final ReloadInputReader inputs;

	private final TransactionPreparer preparer;

	private final Rollout rollout;

	private final ReloadRecorder recorder;

	private final ReloadListeners listeners;

	public ConfigReloader(ReloadInputReader inputs, TransactionPreparer preparer, Rollout rollout,
			ReloadRecorder recorder, ReloadListeners listeners) {
		this.inputs = inputs;
		this.preparer = preparer;
		this.rollout = rollout;
		this.recorder = recorder;
		this.listeners = listeners;
	}

	/**
	 * Put an input in force if it is valid, and give quick listeners time to act on it.
	 */
	ReloadResult apply(Function<ReloadInputReader, ReloadInput> read) {
		Completion completion = exclusively(() -> {
			long started = System.nanoTime();
			return complete(read.apply(this.inputs), Trigger.CALL, started);
		});
		completion.deliveries().awaitBriefly();
		return completion.result();
	}

	/**
	 * Take an input if there still is one, without waiting for listeners.
	 */
	void offer(Function<ReloadInputReader, @Nullable ReloadInput> read, Trigger trigger) {
		runExclusively(() -> {
			long started = System.nanoTime();
			ReloadInput input = read.apply(this.inputs);
			if (input != null) {
				complete(input, trigger, started);
			}
		});
	}

	/**
	 * Take back the edit of a trial that has failed.
	 */
	public void takeBack(Trial.Run failed) {
		offer((ignored) -> this.rollout.afterFailed(failed), Trigger.CALL);
	}

	/**
	 * Prepare an input, and abandon it.
	 */
	ReloadResult dryRun(Function<ReloadInputReader, ReloadInput> read) {
		return exclusively(() -> {
			ReloadInput input = read.apply(this.inputs);
			try (ReloadTransaction transaction = this.preparer.prepare(input)) {
				return transaction.result(this.recorder::isKnown);
			}
			finally {
				if (!input.cause().isRollback()) {
					input.configData().polled().discard();
				}
			}
		});
	}

	private Completion complete(ReloadInput input, Trigger trigger, long started) {
		ReloadTransaction transaction = this.preparer.prepare(input);
		Candidate candidate = transaction.candidate();
		Spread.Waiting waiting;
		try (transaction) {
			boolean mayWait = (trigger == Trigger.CHANGE || trigger == Trigger.RETRY) && !candidate.isRejected()
					&& candidate.differs();
			waiting = mayWait ? this.rollout.spread().defer(input.configData(), candidate.difference().changes())
					: null;
			if (!candidate.isRejected() && waiting == null) {
				this.rollout.commit(transaction);
			}
		}
		boolean ofFiles = this.inputs.completed(candidate, candidate.isEdit() && trigger != Trigger.TURN);
		boolean willRetry = scheduleRetry(candidate, ofFiles, trigger);
		ReloadResult result = transaction.result(this.recorder::isKnown);
		if (waiting != null) {
			this.recorder.waiting(waiting.changes(), waiting.until());
		}
		if (waiting != null || (willRetry && trigger == Trigger.RETRY)) {
			return new Completion(result, new Deliveries());
		}
		this.recorder.record(
				new ReloadRecorder.Outcome(result, input.cause(),
						ofFiles || (candidate.isEdit() && trigger == Trigger.CALL), this.rollout.rolledBack() != null),
				candidate.running(), transaction.snapshot(), System.nanoTime() - started);
		return new Completion(result, this.listeners.notify(result, candidate.running(), transaction.snapshot()));
	}

	/**
	 * Note whether the files are worth another attempt. After a rollback they are left
	 * alone.
	 * @return whether they will get one
	 */
	private boolean scheduleRetry(Candidate candidate, boolean ofFiles, Trigger trigger) {
		boolean mayPass = ofFiles && candidate.isRejected() && candidate.problems().isTransient();
		if (ofFiles || (candidate.input().cause().isRollback() && !candidate.isRejected())) {
			this.retries.completed(mayPass, trigger == Trigger.RETRY);
		}
		if (!mayPass && this.rollout.spread().waiting() == null && candidate.isEdit()) {
			this.rollout.spread().cancel();
		}
		return mayPass;
	}

	RetrySchedule retries() {
		return this.retries;
	}

	/**
	 * Run an action while no transaction does.
	 */
	void runExclusively(Runnable action) {
		exclusively(() -> {
			action.run();
			return this;
		});
	}

	<T> T exclusively(Supplier<T> action) {
		Assert.state(!this.lock.isHeldByCurrentThread(),
				"A reload cannot start while this thread is binding for another");
		this.lock.lock();
		try {
			return action.get();
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * What starts a transaction.
	 */
	enum Trigger {

		/**
		 * Someone asked for it, so it does not wait.
		 */
		CALL,

		/**
		 * The watcher saw a change.
		 */
		CHANGE,

		/**
		 * The same files were rejected before, so the same outcome is no news.
		 */
		RETRY,

		/**
		 * An edit has waited for its share of the spread.
		 */
		TURN

	}

	private record Completion(ReloadResult result, Deliveries deliveries) {
	}

}
