package dev.liveconf.actuate;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.DefaultLiveConfig;
import org.jspecify.annotations.Nullable;

/**
 * What a caller of the endpoint asks for: a reload, unless it names a generation.
 *
 * @param dryRun whether nothing is to change
 * @param generation the number of the generation to go back to
 * @param fingerprint the fingerprint of the generation to go back to
 * @param principal who calls, if that is known
 */
record ReloadCall(boolean dryRun, @Nullable Long generation, @Nullable String fingerprint, @Nullable String principal) {

	ReloadResult sendTo(DefaultLiveConfig config) {
		if (this.generation != null) {
			return this.dryRun ? config.checkRollback(this.generation) : config.rollback(this.generation);
		}
		if (this.fingerprint != null) {
			return this.dryRun ? config.checkRollback(this.fingerprint) : config.rollback(this.fingerprint);
		}
		return this.dryRun ? config.check() : config.reload();
	}

}
