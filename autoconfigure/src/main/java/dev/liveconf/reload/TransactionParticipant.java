package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.CommitSteps;

/**
 * Something that follows a reload besides the environment and the properties objects,
 * such as logger levels.
 */
public interface TransactionParticipant {

	/**
	 * Find out what the checks and the report of a candidate need to know. This comes
	 * before anything is built, and may reject the candidate too.
	 */
	default void begin(Candidate candidate) {
	}

	/**
	 * Get ready to follow a candidate that has no error so far, changing nothing that
	 * runs. To reject the candidate, add an error to its problems.
	 */
	PreparedChange prepare(Candidate candidate);

	/**
	 * Apply the values in force again where a step has failed, or has ended late and put
	 * older ones.
	 * @return those older values
	 */
	default List<EffectiveValues> catchUp(EffectiveValues inForce, CommitSteps steps) {
		return List.of();
	}

}
