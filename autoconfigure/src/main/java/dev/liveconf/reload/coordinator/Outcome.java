package dev.liveconf.reload.coordinator;

import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.rollout.RetainedGeneration;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction will do, now that it has been prepared.
 */
public sealed interface Outcome {

	/**
	 * It puts no other input in force, and says nothing of the files.
	 */
	record NoChange() implements Outcome {
	}

	/**
	 * It is rejected.
	 *
	 * @param mayPass whether the same input may be accepted later
	 */
	record Rejected(boolean mayPass) implements Outcome {
	}

	/**
	 * It is a valid edit that must wait for this instance's turn.
	 *
	 * @param edit the edit
	 */
	record Deferred(Difference edit) implements Outcome {
	}

	/**
	 * It commits.
	 *
	 * @param input what it puts in force
	 * @param generation the number of the generation in force after it
	 * @param changes whether a value or the active profiles change
	 * @param healthy the generation before an edit, if that was healthy
	 * @param unproven the remote documents of an edit, if they are still to be cached
	 * @param toFiles what still separates it from the files and the open overrides, if
	 * anything does
	 */
	record Committed(ReloadInput input, long generation, boolean changes, @Nullable RetainedGeneration healthy,
			@Nullable PolledVersions unproven, @Nullable Difference toFiles) implements Outcome {
	}

	/**
	 * Config data that is not in force.
	 *
	 * @param configData the config data
	 * @param changes what putting it in force would change
	 */
	record Difference(LoadedConfigData configData, List<ConfigChange> changes) {
	}

}
