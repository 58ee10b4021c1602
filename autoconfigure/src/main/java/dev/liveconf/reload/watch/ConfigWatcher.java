package dev.liveconf.reload.watch;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.thread.DaemonThreads;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.reload.WatchedConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.SmartLifecycle;

/**
 * Reloads when config data changes. File events only wake it: content hashes decide.
 * <p>
 * Its one thread compares the files with those that were loaded last, waits until they
 * have stopped changing, and reports the save to the coordinator. It never runs a
 * transaction, so one that hangs does not keep it from seeing the next save. Remote
 * imports have a {@link RemotePoller} of their own.
 */
public final class ConfigWatcher implements SmartLifecycle {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final WatchedConfig config;

	private final @Nullable ClassLoader classLoader;

	private final WatchSettings settings;

	private final boolean useEvents;

	private volatile @Nullable Run run;

	public ConfigWatcher(WatchedConfig config, WatchSettings settings, @Nullable ClassLoader classLoader) {
		this(config, settings, classLoader, true);
	}

	ConfigWatcher(WatchedConfig config, WatchSettings settings, @Nullable ClassLoader classLoader, boolean useEvents) {
		this.config = config;
		this.classLoader = classLoader;
		this.settings = settings;
		this.useEvents = useEvents;
	}

	@Override
	public synchronized void start() {
		if (this.run == null && this.settings.enabled()) {
			this.run = new Run();
			this.run.start();
		}
	}

	@Override
	public synchronized void stop() {
		Run run = this.run;
		this.run = null;
		if (run != null) {
			run.stop();
		}
	}

	@Override
	public boolean isRunning() {
		return this.run != null;
	}

	/**
	 * The threads and state from one start to the next stop.
	 */
	private final class Run {

		private final WatchedConfig config = ConfigWatcher.this.config;

		private final WatchSettings settings = ConfigWatcher.this.settings;

		private final FileEvents events = new FileEvents(ConfigWatcher.this.useEvents);

		private final @Nullable ClassLoader classLoader = ConfigWatcher.this.classLoader;

		private final ExecutorService thread = Executors
			.newSingleThreadExecutor(new DaemonThreads("liveconf-watcher", this.classLoader));

		private final RemotePoller poller = new RemotePoller(this.config.polledSources(),
				this.settings.remoteInterval(), this.events::wake, this.classLoader);

		private volatile @Nullable LoadedConfigData explored;

		private volatile boolean stopped;

		private String lastFault = "";

		void start() {
			// Exploring may wait for a server, which must not hold up local files.
			this.poller.execute(() -> {
				this.explored = this.config.explore();
				this.events.wake();
			});
			this.config.setWatcher(this.events::wake);
			this.thread.execute(this::watch);
		}

		void stop() {
			this.stopped = true;
			this.config.setWatcher(null);
			this.events.close();
			this.poller.close();
			DaemonThreads.stop(this.thread);
		}

		private void watch() {
			while (!this.stopped) {
				try {
					checkOnce();
					this.lastFault = "";
				}
				catch (Throwable ex) {
					report(ex);
					this.events.await(this.settings.interval());
				}
			}
		}

		private void checkOnce() {
			LoadedConfigData last = this.config.lastLoaded();
			LoadedConfigData explored = this.explored;
			FileHashes known = last.files().withPathsOf(this.config.inForce().files());
			if (explored != null && last.isStartup()) {
				known = known.withPathsOf(explored.files());
			}
			this.poller.update();
			this.events.watch(known);
			FileHashes now = known.rescan();
			boolean polledNews = last.polled().isOutdated()
					|| (explored != null && last.isStartup() && explored.polled().hasSourcesBeyond(last.polled()));
			FileHashes loaded = last.isStartup() ? known : last.files();
			if (!polledNews && now.agreesWith(loaded)) {
				this.events.await(this.settings.interval());
				return;
			}
			FileHashes settled = settle(last.files(), now);
			// A save may have written the same bytes, and someone else may have reloaded
			// meanwhile.
			if (!this.stopped && (polledNews || !settled.agreesWith(loaded)) && this.config.lastLoaded() == last) {
				this.config.saved(last, settled);
				// The wait ends when the save has been loaded.
				this.events.await(this.settings.interval());
			}
		}

		/**
		 * Wait until the files have stopped changing. A file that is empty or gone may be
		 * in the middle of a save, and gets longer.
		 */
		private FileHashes settle(FileHashes before, FileHashes changed) {
			FileHashes latest = changed;
			long since = System.nanoTime();
			while (!this.stopped) {
				Duration needed = latest.lostSince(before).isEmpty() ? this.settings.quietPeriod()
						: Collections.max(List.of(this.settings.gracePeriod(), this.settings.quietPeriod()));
				long remaining = needed.toNanos() - (System.nanoTime() - since);
				if (remaining <= 0) {
					break;
				}
				this.events.await(Duration.ofNanos(Math.min(remaining, this.settings.interval().toNanos())));
				this.events.watch(latest);
				FileHashes now = latest.rescan();
				if (!now.hasSameContent(latest)) {
					since = System.nanoTime();
				}
				latest = now;
			}
			return latest;
		}

		private void report(Throwable failure) {
			if (!this.stopped && !failure.getClass().getName().equals(this.lastFault)) {
				logger.error("Watching the configuration failed, and goes on", this.config.redact(failure));
			}
			this.lastFault = failure.getClass().getName();
		}

	}

}
