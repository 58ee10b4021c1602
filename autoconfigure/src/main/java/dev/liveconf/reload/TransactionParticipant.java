package dev.liveconf.reload;

/**
 * Something that follows a reload besides the environment and the properties objects,
 * such as logger levels.
 */
public interface TransactionParticipant {

	/**
	 * Get ready to follow a candidate that has no error so far, changing nothing that
	 * runs. To reject the candidate, add an error to its problems.
	 */
	PreparedChange prepare(Candidate candidate);

}
