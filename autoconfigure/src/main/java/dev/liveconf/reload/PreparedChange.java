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
	 * Make the change. The new generation is in force by now.
	 * @param steps runs whatever may call the application's code
	 */
	void commit(CommitSteps steps);

	/**
	 * Release whatever was built for the change, after a rejection or a dry run.
	 */
	default void abandon() {
	}

}
