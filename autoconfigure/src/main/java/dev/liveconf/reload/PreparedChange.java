package dev.liveconf.reload;

import dev.liveconf.reload.generation.CommitSteps;

/**
 * What a {@link TransactionParticipant} is ready to do. Exactly one of the methods is
 * called.
 */
@FunctionalInterface
public interface PreparedChange {

	PreparedChange NONE = (steps) -> {
	};

	/**
	 * Make the change. A transaction's first change puts the new generation in force, so
	 * each participant's finds it there.
	 * @param steps runs whatever may call the application's code
	 */
	void commit(CommitSteps steps);

	/**
	 * Release whatever was built for the change, after a rejection or a dry run.
	 */
	default void abandon() {
	}

}
