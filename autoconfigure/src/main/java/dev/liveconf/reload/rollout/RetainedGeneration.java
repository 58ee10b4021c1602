package dev.liveconf.reload.rollout;

import dev.liveconf.load.configdata.RetainedConfigData;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RuntimeOverrides;

/**
 * What a generation was made from.
 *
 * @param generation its number
 * @param fingerprint its fingerprint
 * @param configData its config data
 * @param overrides what was on top of that
 */
public record RetainedGeneration(long generation, String fingerprint, RetainedConfigData configData,
		RuntimeOverrides overrides) {

	/**
	 * Return the input that puts its values in force again.
	 */
	public ReloadInput restore(Cause.Kind kind) {
		return new ReloadInput(this.configData.restore(), this.overrides, new Cause(kind, this.generation));
	}

}
