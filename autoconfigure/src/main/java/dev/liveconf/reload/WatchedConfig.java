package dev.liveconf.reload;

import java.time.Duration;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.Spread;
import org.jspecify.annotations.Nullable;

/**
 * The watcher's view of the running configuration.
 */
public final class WatchedConfig {

	private final ConfigReloader reloader;

	private final ReloadInputReader inputs;

	private final RunningEnvironment environment;

	private final PolledSources polled;

	private final Generations generations;

	private final Spread spread;

	public WatchedConfig(ConfigReloader reloader, ReloadInputReader inputs, RunningEnvironment environment,
			PolledSources polled, Generations generations, Spread spread) {
		this.spread = spread;
		this.reloader = reloader;
		this.inputs = inputs;
		this.environment = environment;
		this.polled = polled;
		this.generations = generations;
	}

	/**
	 * Return the config data that is in force.
	 */
	public LoadedConfigData inForce() {
		return this.environment.configData();
	}

	/**
	 * Return what the last reload loaded, whether or not it was accepted.
	 */
	public LoadedConfigData lastLoaded() {
		return this.inputs.lastLoaded();
	}

	/**
	 * Load the config data only to learn where it may be. Start-up does not tell which
	 * absent files it looked for.
	 */
	public LoadedConfigData explore() {
		return this.inputs.reload().configData();
	}

	public PolledSources polledSources() {
		return this.polled;
	}

	/**
	 * Reload, unless the files are no longer as the watcher found them: they may be in
	 * the middle of another save.
	 */
	public void reloadIfStill(FileHashes expected, boolean retry) {
		this.reloader.offer((reader) -> {
			ReloadInput input = reader.reload();
			return input.configData().files().agreesWith(expected) ? input : null;
		}, retry ? ConfigReloader.Trigger.RETRY : ConfigReloader.Trigger.CHANGE);
	}

	/**
	 * Return the time until a waiting edit's turn, if one waits.
	 */
	public @Nullable Duration untilTurn() {
		return this.spread.remaining();
	}

	/**
	 * Apply the waiting edit as it was loaded, whatever the files have become.
	 */
	public void takeTurn() {
		this.reloader.offer((reader) -> {
			Spread.Waiting waiting = this.spread.take();
			return (waiting != null) ? reader.waited(waiting.configData()) : null;
		}, ConfigReloader.Trigger.TURN);
	}

	/**
	 * Return the time until rejected files should be tried again, if they should.
	 */
	public @Nullable Duration untilRetry() {
		return this.reloader.retries().remaining();
	}

	/**
	 * Return a copy of an exception that is safe to log.
	 */
	public Throwable redact(Throwable failure) {
		return this.generations.redact(failure);
	}

}
