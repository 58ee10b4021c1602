package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;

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

}
