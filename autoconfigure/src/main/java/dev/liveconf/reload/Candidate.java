package dev.liveconf.reload;

import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;

/**
 * The configuration that a transaction would put in force, beside the one that is in
 * force. It belongs to the transaction's thread, which adds to its problems until the
 * outcome is decided.
 *
 * @param input what was read
 * @param runningInput the input in force
 * @param running the generation in force
 * @param values the new effective values, or the running ones if the config data did not
 * load
 * @param difference how they differ from the running ones
 * @param problems what is wrong so far. An error here rejects the candidate.
 */
public record Candidate(ReloadInput input, ReloadInput runningInput, DefaultConfigSnapshot running,
		EffectiveValues values, ConfigDifference difference, ProblemCollector problems) {

	/**
	 * Work out which readers this candidate does not reach.
	 */
	public ReaderReport report(ReaderIndex readers) {
		return readers.of(this.values).report(this.difference, this.running.readers());
	}

	public boolean isRejected() {
		return this.problems.hasErrors();
	}

	/**
	 * Return whether this candidate has config data that was loaded again.
	 */
	public boolean isEdit() {
		return this.input.cause().equals(Cause.EDIT);
	}

	/**
	 * Return whether a value or the active profiles differ.
	 */
	boolean differs() {
		return !this.difference.changedIds().isEmpty()
				|| !this.input.configData().activeProfiles().equals(this.runningInput.configData().activeProfiles());
	}

}
