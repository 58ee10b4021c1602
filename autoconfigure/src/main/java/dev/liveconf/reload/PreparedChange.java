package dev.liveconf.reload;

/**
 * What a {@link TransactionParticipant} is ready to do. Exactly one of the methods is
 * called, and neither may throw.
 */
@FunctionalInterface
public interface PreparedChange {

	PreparedChange NONE = () -> {
	};

	/**
	 * Make the change. The new generation is in force by now.
	 */
	void commit();

	/**
	 * Release whatever was built for the change, after a rejection or a dry run.
	 */
	default void abandon() {
	}

}
