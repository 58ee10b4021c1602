package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.load.configdata.ConfigDataReplay;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.environment.RuntimeOverrides;

/**
 * The first step of a transaction: reading its input. The methods that return one are
 * called under the transaction's lock.
 */
public final class ReloadInputReader {

	private final RunningEnvironment environment;

	private final ConfigDataReplay replay;

	private volatile RuntimeOverrides overrides = RuntimeOverrides.NONE;

	private volatile LoadedConfigData lastLoaded;

	public ReloadInputReader(RunningEnvironment environment, ConfigDataReplay replay) {
		this.environment = environment;
		this.replay = replay;
		this.lastLoaded = environment.configData();
	}

	/**
	 * Load all config data again.
	 */
	ReloadInput reload() {
		return load(this.overrides);
	}

	ReloadInput withProfiles(List<String> profiles) {
		return load(this.overrides.withProfiles(profiles));
	}

	/**
	 * Take config data that was loaded before, and has waited for its turn.
	 */
	ReloadInput waited(LoadedConfigData configData) {
		return new ReloadInput(configData, this.overrides, Cause.EDIT);
	}

	ReloadInput with(OverrideValues override) {
		return change(this.overrides.with(override), override);
	}

	/**
	 * End an override. If the files are invalid without it, it stays in force only until
	 * the next accepted reload.
	 */
	ReloadInput without(OverrideValues override) {
		this.overrides = this.overrides.without(override);
		return change(this.overrides, override);
	}

	/**
	 * An override goes on top of the files last accepted, so that it works while one on
	 * disk is broken.
	 */
	private ReloadInput change(RuntimeOverrides overrides, OverrideValues changed) {
		return changed.steersConfigData() ? load(overrides)
				: new ReloadInput(this.environment.configData(), overrides, Cause.OVERRIDE);
	}

	private ReloadInput load(RuntimeOverrides overrides) {
		return new ReloadInput(
				this.replay.load(overrides.sources(), overrides.profiles(), this.environment.configData()), overrides,
				Cause.EDIT);
	}

	/**
	 * Note how a transaction ended that was not a dry run. A rollback changes neither the
	 * files nor the overrides that the next reload takes.
	 * @param loaded whether its config data has just been loaded
	 * @return whether it was an attempt at the files that the next reload will read
	 */
	boolean completed(Candidate candidate, boolean loaded) {
		ReloadInput input = candidate.input();
		if (!candidate.isRejected() && !input.cause().isRollback()) {
			this.overrides = input.overrides();
		}
		if (!candidate.isRejected() && input.cause().kind() == Cause.Kind.FAILED_TRIAL) {
			// A profile switch that has failed must not come back with the next edit.
			this.overrides = this.overrides.withProfiles(input.overrides().profiles());
		}
		// What a refused profile switch loaded is not what the next reload will.
		if (loaded && input.overrides() == this.overrides) {
			this.lastLoaded = input.configData();
		}
		return candidate.isEdit() && this.lastLoaded == input.configData();
	}

	/**
	 * Return what the last reload loaded, whether or not it was accepted.
	 */
	LoadedConfigData lastLoaded() {
		return this.lastLoaded;
	}

}
