package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;

/**
 * How a reload ended.
 *
 * @param status what happened
 * @param changes the changed keys
 * @param problems the errors and warnings
 * @param restartRequired the keys that await a restart
 */
record DefaultReloadResult(ReloadResult.Status status, List<ConfigChange> changes, List<ConfigProblem> problems,
		List<String> restartRequired) implements ReloadResult {

	static ReloadResult rejected(List<ConfigProblem> problems, DefaultConfigSnapshot running) {
		return new DefaultReloadResult(Status.REJECTED, List.of(), problems, running.restartRequired());
	}

}
