package dev.liveconf.reload;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.event.Deliveries;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.event.ReloadRecorder;

import org.springframework.util.Assert;

/**
 * Runs transactions, one at a time: read, prepare, commit or abandon, notify.
 */
public final class ConfigReloader {

	private final ReentrantLock lock = new ReentrantLock();

	private final RetrySchedule retries = new RetrySchedule();

	private final ReloadInputReader inputs;

	private final TransactionPreparer preparer;

	private final ReloadRecorder recorder;

	private final ReloadListeners listeners;

	public ConfigReloader(ReloadInputReader inputs, TransactionPreparer preparer, ReloadRecorder recorder,
			ReloadListeners listeners) {
		this.inputs = inputs;
		this.preparer = preparer;
		this.recorder = recorder;
		this.listeners = listeners;
	}

	/**
	 * Put an input in force if it is valid, and give quick listeners time to act on it.
	 */
	ReloadResult apply(Function<ReloadInputReader, ReloadInput> read) {
		Completion completion = exclusively(() -> {
			long started = System.nanoTime();
			return complete(read.apply(this.inputs), started, false);
		});
		completion.deliveries().awaitBriefly();
		return completion.result();
	}

	/**
	 * Put an input in force if it is valid and still wanted, without waiting for
	 * listeners.
	 * @param retry whether the same input was rejected before, so that the same outcome
	 * is no news
	 */
	void applyIf(Function<ReloadInputReader, ReloadInput> read, Predicate<ReloadInput> wanted, boolean retry) {
		runExclusively(() -> {
			long started = System.nanoTime();
			ReloadInput input = read.apply(this.inputs);
			if (wanted.test(input)) {
				complete(input, started, retry);
			}
		});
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
				input.configData().polled().discard();
			}
		});
	}

	private Completion complete(ReloadInput input, long started, boolean retry) {
		ReloadTransaction transaction = this.preparer.prepare(input);
		Candidate candidate = transaction.candidate();
		try (transaction) {
			if (!candidate.isRejected()) {
				transaction.commit();
			}
		}
		boolean mayPass = candidate.isRejected() && candidate.problems().isTransient();
		if (this.inputs.completed(candidate)) {
			this.retries.completed(mayPass, retry);
		}
		ReloadResult result = transaction.result(this.recorder::isKnown);
		if (retry && mayPass) {
			return new Completion(result, new Deliveries());
		}
		this.recorder.record(result, candidate.running(), transaction.snapshot(), candidate.hasNewConfigData(),
				System.nanoTime() - started);
		return new Completion(result, this.listeners.notify(result, candidate.running(), transaction.snapshot()));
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

	private <T> T exclusively(Supplier<T> action) {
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

	private record Completion(ReloadResult result, Deliveries deliveries) {
	}

}
