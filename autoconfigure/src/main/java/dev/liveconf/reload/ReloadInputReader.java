package dev.liveconf.reload;

import dev.liveconf.load.configdata.ConfigDataReplay;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.reload.coordinator.Request;
import dev.liveconf.reload.coordinator.Transaction;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.environment.RuntimeOverrides;
import org.jspecify.annotations.Nullable;

/**
 * The first step of a transaction: reading the input that its request asks for. That is
 * the files as they are now, the config data in force under other overrides, or a
 * retained generation. A broken file is noted in the result, and not thrown. It keeps no
 * state, so any thread may call.
 */
public final class ReloadInputReader {

	private final RunningEnvironment environment;

	private final ConfigDataReplay replay;

	public ReloadInputReader(RunningEnvironment environment, ConfigDataReplay replay) {
		this.environment = environment;
		this.replay = replay;
	}

	/**
	 * Return a transaction's input, unless the files are no longer those that it was
	 * started for. They may be in the middle of another save, which the watcher will
	 * report.
	 */
	@Nullable ReloadInput read(Transaction transaction) {
		Request request = transaction.request();
		ReloadInput input = read(request, transaction.state().overrides().open());
		FileHashes found = input.configData().files();
		if (request instanceof Request.Save save && !found.agreesWith(save.files())) {
			return null;
		}
		if (request instanceof Request.Retry && !found.agreesWith(transaction.state().files().lastLoaded().files())) {
			return null;
		}
		if (request.readsFiles()) {
			transaction.loaded(input.configData());
		}
		return input;
	}

	private ReloadInput read(Request request, RuntimeOverrides open) {
		if (request instanceof Request.Rollback rollback) {
			return rollback.target().restore(Cause.Kind.ROLLBACK);
		}
		if (request instanceof Request.TrialRollback trialRollback) {
			// An override gets no trial, so it is not taken back either.
			ReloadInput fallback = trialRollback.trial().fallback().restore(Cause.Kind.FAILED_TRIAL);
			return new ReloadInput(fallback.configData(), open.withProfiles(fallback.overrides().profiles()),
					fallback.cause());
		}
		if (request instanceof Request.SslRenewal) {
			ReloadInput inForce = this.environment.input();
			return new ReloadInput(inForce.configData(), inForce.overrides(), Cause.RENEWAL);
		}
		if (request instanceof Request.DelayedEdit turn) {
			return new ReloadInput(turn.configData(), open, Cause.EDIT);
		}
		if (request instanceof Request.SwitchProfiles switching) {
			return load(open.withProfiles(switching.profiles()));
		}
		if (request instanceof Request.OpenOverride opening) {
			return change(open.with(opening.values()), opening.values());
		}
		if (request instanceof Request.CloseOverride closing) {
			return change(open, closing.values());
		}
		return load(open);
	}

	/**
	 * An override goes on top of the files last accepted, so that it works while one on
	 * disk is broken.
	 */
	private ReloadInput change(RuntimeOverrides overrides, OverrideValues changed) {
		return changed.steersConfigData() ? load(overrides)
				: new ReloadInput(this.environment.configData(), overrides, Cause.OVERRIDE);
	}

	/**
	 * Load all config data again.
	 */
	ReloadInput load(RuntimeOverrides overrides) {
		return new ReloadInput(
				this.replay.load(overrides.sources(), overrides.profiles(), this.environment.configData()), overrides,
				Cause.EDIT);
	}

}
