package dev.liveconf.reload;

import dev.liveconf.core.key.KeyNames;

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

	/**
	 * Return whether this participant puts a change of a key into effect, so that it
	 * needs no restart.
	 * @param id the key's {@link KeyNames#id(String) id}
	 */
	default boolean applies(String id) {
		return false;
	}

}
