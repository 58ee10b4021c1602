package dev.liveconf.reload.watch;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.thread.DaemonThreads;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.load.session.WatchedPath;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a hint that a config file may have changed. Where the file system gives none,
 * the wait simply runs out.
 */
final class FileEvents {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * Bounds the work that a busy neighbour, such as a log file, can cause.
	 */
	private static final Duration BREATHER = Duration.ofMillis(10);

	private final Semaphore hints = new Semaphore(0);

	private final Map<Path, WatchKey> keys = new HashMap<>();

	private final @Nullable WatchService service;

	private volatile Interest interest = new Interest(Set.of(), List.of());

	private volatile boolean closed;

	private Set<WatchedPath> places = Set.of();

	private boolean stale = true;

	private int waits;

	FileEvents(boolean enabled) {
		this.service = enabled ? open() : null;
		WatchService service = this.service;
		if (service != null) {
			new DaemonThreads("liveconf-events", null).newThread(() -> listen(service)).start();
		}
	}

	private static @Nullable WatchService open() {
		try {
			return FileSystems.getDefault().newWatchService();
		}
		catch (IOException | UnsupportedOperationException ex) {
			logger.info("File events are not available, so config files are only polled: " + ex.getMessage());
			return null;
		}
	}

	private void listen(WatchService service) {
		try {
			while (!this.closed) {
				WatchKey key = service.take();
				Path directory = (Path) key.watchable();
				boolean relevant = key.pollEvents()
					.stream()
					.anyMatch((event) -> !(event.context() instanceof Path name)
							|| this.interest.includes(directory.resolve(name)));
				if (!key.reset() || relevant) {
					wake();
				}
				else {
					Thread.sleep(BREATHER.toMillis());
				}
			}
		}
		catch (ClosedWatchServiceException | InterruptedException ex) {
			logger.trace("No longer listening for file events");
		}
	}

	/**
	 * Listen for events at the watched paths. A directory may have been replaced since
	 * the last call, so each is registered again after any event, and now and then
	 * without.
	 */
	void watch(FileHashes files) {
		if (this.service == null || (!this.stale && this.places.equals(files.paths()))) {
			return;
		}
		this.stale = false;
		this.places = Set.copyOf(files.paths());
		Set<Path> paths = new HashSet<>();
		List<WatchedPath> trees = new ArrayList<>();
		Set<Path> directories = new HashSet<>();
		for (WatchedPath watched : this.places) {
			addWithAncestors(watched.path(), paths, directories);
			if (watched.kind() != WatchedPath.Kind.FILE) {
				trees.add(watched);
				directories.addAll(watched.directories());
			}
		}
		for (Path file : files.existingFiles()) {
			addWithAncestors(realPath(file), paths, directories);
		}
		this.interest = new Interest(paths, trees);
		register(this.service, directories);
	}

	/**
	 * Take an interest in a path, in its directory being replaced, and in the first of
	 * its directories that is missing being created.
	 */
	private static void addWithAncestors(Path path, Set<Path> paths, Set<Path> directories) {
		int existing = 0;
		for (Path each = path; each.getParent() != null && existing < 2 && paths.add(each); each = each.getParent()) {
			if (directories.contains(each.getParent()) || each.getParent().toFile().isDirectory()) {
				directories.add(each.getParent());
				existing++;
			}
		}
	}

	private static Path realPath(Path file) {
		try {
			return file.toRealPath();
		}
		catch (IOException ex) {
			return file;
		}
	}

	private void register(WatchService service, Set<Path> directories) {
		Map<Path, WatchKey> registered = new HashMap<>();
		for (Path directory : directories) {
			try {
				registered.put(directory, directory.register(service, StandardWatchEventKinds.ENTRY_CREATE,
						StandardWatchEventKinds.ENTRY_MODIFY, StandardWatchEventKinds.ENTRY_DELETE));
			}
			catch (IOException ex) {
				logger.trace("Polling " + directory + ", which gives no events: " + ex);
			}
		}
		this.keys.values().stream().filter((key) -> !registered.containsValue(key)).forEach(WatchKey::cancel);
		this.keys.clear();
		this.keys.putAll(registered);
	}

	/**
	 * Wait for a hint, at most for the given time.
	 */
	void await(Duration timeout) {
		try {
			this.stale |= this.hints.tryAcquire(timeout.toNanos(), TimeUnit.NANOSECONDS) || ++this.waits % 30 == 0;
			this.hints.drainPermits();
		}
		catch (InterruptedException ex) {
			// Only stopping interrupts, and the watcher checks for that itself.
			logger.trace("Interrupted while waiting for file events");
		}
	}

	void wake() {
		this.hints.release();
	}

	void close() {
		this.closed = true;
		wake();
		try {
			if (this.service != null) {
				this.service.close();
			}
		}
		catch (IOException ex) {
			logger.debug("Cannot close the watch service", ex);
		}
	}

	private record Interest(Set<Path> paths, List<WatchedPath> trees) {

		boolean includes(Path path) {
			// Kubernetes swaps a link named ..data.
			return this.paths.contains(path) || path.getFileName().toString().startsWith("..")
					|| this.trees.stream()
						.anyMatch((tree) -> tree.covers(path)
								|| (tree.path().equals(path.getParent()) && Files.isDirectory(path)));
		}

	}

}
