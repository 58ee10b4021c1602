package dev.liveconf.reload;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.coordinator.Request;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.Generations;
import org.jspecify.annotations.Nullable;

/**
 * The watcher's view of the running configuration, and its way to the
 * {@link Coordinator}. The watcher's threads call it, and none of its methods waits for a
 * transaction.
 */
public final class WatchedConfig {

	private final Coordinator coordinator;

	private final ReloadInputReader inputs;

	private final RunningEnvironment environment;

	private final PolledSources polled;

	private final Generations generations;

	public WatchedConfig(Coordinator coordinator, ReloadInputReader inputs, RunningEnvironment environment,
			PolledSources polled, Generations generations) {
		this.coordinator = coordinator;
		this.inputs = inputs;
		this.environment = environment;
		this.polled = polled;
		this.generations = generations;
	}

	/**
	 * Note that the watcher has started or stopped.
	 * @param wake is called when other files have been loaded, or is {@code null} if it
	 * has stopped
	 */
	public void setWatcher(@Nullable Runnable wake) {
		this.coordinator.setWatcher(wake);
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
		return this.coordinator.state().files().lastLoaded();
	}

	/**
	 * Load the config data only to learn where it may be. Start-up does not tell which
	 * absent files it looked for.
	 */
	public LoadedConfigData explore() {
		return this.inputs.load(this.coordinator.state().overrides().open()).configData();
	}

	public PolledSources polledSources() {
		return this.polled;
	}

	/**
	 * Report a save, without waiting for its transaction.
	 * @param basis what the files were compared with
	 * @param found how they are now
	 */
	public void saved(LoadedConfigData basis, FileHashes found) {
		this.coordinator.submit(new Request.Save(basis, found));
	}

	/**
	 * Return a copy of an exception that is safe to log.
	 */
	public Throwable redact(Throwable failure) {
		return this.generations.redact(failure);
	}

}
