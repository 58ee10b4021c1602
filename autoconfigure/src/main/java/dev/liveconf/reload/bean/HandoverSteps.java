package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

import dev.liveconf.reload.generation.CommitSteps;

/**
 * The commit steps with which one instance of a bean takes over. Those that bring the new
 * instance into service may fail while a backend is down, and are then tried again by a
 * later transaction. Each step runs on a thread of its own, which may outlast the commit.
 */
final class HandoverSteps {

	private final String name;

	private final List<Runnable> steps = new ArrayList<>();

	private final List<Runnable> toRetry = new CopyOnWriteArrayList<>();

	private final Consumer<Boolean> outcome;

	/** The steps that have not ended well. */
	private final AtomicInteger unfinished = new AtomicInteger();

	/**
	 * Create the steps.
	 * @param name the bean's description
	 * @param outcome is told after each attempt whether all steps have ended well
	 */
	HandoverSteps(String name, Consumer<Boolean> outcome) {
		this.name = name;
		this.outcome = outcome;
	}

	void add(Runnable step) {
		this.steps.add(counted(step));
	}

	void addRepeatable(Runnable step) {
		this.steps.add(repeatable(counted(step)));
	}

	private Runnable counted(Runnable step) {
		this.unfinished.incrementAndGet();
		return () -> {
			step.run();
			this.unfinished.decrementAndGet();
		};
	}

	private Runnable repeatable(Runnable step) {
		return () -> {
			try {
				step.run();
			}
			catch (Throwable ex) {
				this.toRetry.add(repeatable(step));
				throw ex;
			}
		};
	}

	/**
	 * Run all steps.
	 */
	void run(CommitSteps commit) {
		commit.apply(this.name, this.steps, (applied) -> this.outcome.accept(isComplete()));
		askForRetry(commit);
	}

	/**
	 * Run the repeatable steps that have failed.
	 */
	void retry(CommitSteps commit) {
		List<Runnable> failed = List.copyOf(this.toRetry);
		if (!failed.isEmpty()) {
			this.toRetry.removeAll(failed);
			commit.retry(this.name, failed, (applied) -> this.outcome.accept(isComplete()));
			askForRetry(commit);
		}
	}

	boolean isComplete() {
		return this.unfinished.get() == 0;
	}

	private void askForRetry(CommitSteps commit) {
		if (!this.toRetry.isEmpty()) {
			commit.tryAgainLater();
		}
	}

}
