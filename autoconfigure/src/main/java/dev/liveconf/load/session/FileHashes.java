package dev.liveconf.load.session;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.text.Sha256;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The content hashes of the files that config data was looked for in. A file that is
 * absent has no hash. Filled by one thread, and only read after that.
 */
public final class FileHashes {

	private static final String EMPTY = "empty";

	private final Set<WatchedPath> paths = new LinkedHashSet<>();

	private final Map<Path, String> hashes = new HashMap<>();

	/**
	 * Hash the files at a path as they are now, before anything reads them.
	 */
	public void add(WatchedPath watched) {
		if (this.paths.add(watched)) {
			for (Path file : watched.files()) {
				String hash = hash(file);
				if (hash != null) {
					this.hashes.putIfAbsent(file, hash);
				}
			}
		}
	}

	/**
	 * Note the bytes that were really read from a config file, if it can be read again.
	 */
	public void add(ConfigFile file) {
		Path path = file.path();
		if (path != null && !file.isPiped() && file.failure() == null) {
			add(path, file.bytes());
		}
	}

	/**
	 * Note the bytes that were really read from a file.
	 */
	public void add(Path file, byte[] bytes) {
		this.paths.add(WatchedPath.file(file));
		if (bytes.length > Limits.FILE_BYTES) {
			this.hashes.computeIfAbsent(file, FileHashes::hash);
		}
		else {
			this.hashes.put(file, (bytes.length == 0) ? EMPTY : Sha256.hex(bytes));
		}
	}

	/**
	 * Return the present hashes at the same paths.
	 */
	public FileHashes rescan() {
		FileHashes now = new FileHashes();
		this.paths.forEach(now::add);
		return now;
	}

	/**
	 * Return these hashes, watching the paths of others too.
	 */
	public FileHashes withPathsOf(FileHashes other) {
		FileHashes widened = new FileHashes();
		widened.hashes.putAll(this.hashes);
		widened.paths.addAll(this.paths);
		widened.paths.addAll(other.paths);
		return widened;
	}

	public Set<WatchedPath> paths() {
		return Collections.unmodifiableSet(this.paths);
	}

	public Set<Path> existingFiles() {
		return Collections.unmodifiableSet(this.hashes.keySet());
	}

	public boolean hasSameContent(FileHashes other) {
		return this.hashes.equals(other.hashes);
	}

	/**
	 * Return the files that had content before, and are now empty or gone.
	 */
	public Set<Path> lostSince(FileHashes before) {
		Set<Path> lost = new HashSet<>();
		before.hashes.forEach((file, hash) -> {
			if (!EMPTY.equals(hash) && EMPTY.equals(this.hashes.getOrDefault(file, EMPTY))) {
				lost.add(file);
			}
		});
		return lost;
	}

	/**
	 * Return whether the files that both cover have the same hashes.
	 */
	public boolean agreesWith(FileHashes other) {
		return Stream.concat(this.hashes.keySet().stream(), other.hashes.keySet().stream())
			.filter((file) -> !Objects.equals(this.hashes.get(file), other.hashes.get(file)))
			.noneMatch((file) -> covers(file) && other.covers(file));
	}

	private boolean covers(Path file) {
		return this.paths.stream().anyMatch((watched) -> watched.covers(file));
	}

	private static @Nullable String hash(Path path) {
		// java.io.File answers without an exception, and most files are absent.
		File file = path.toFile();
		if (!file.exists()) {
			return null;
		}
		if (!file.isFile()) {
			return "not a file";
		}
		if (file.length() > Limits.FILE_BYTES) {
			// Reading it at every poll would cost more than the application does.
			return file.length() + " bytes at " + file.lastModified();
		}
		// Unlike java.io, this lets a writer on Windows rename the file meanwhile.
		try (InputStream in = Files.newInputStream(path)) {
			MessageDigest digest = Sha256.newDigest();
			byte[] buffer = new byte[8192];
			long length = 0;
			for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
				digest.update(buffer, 0, count);
				length += count;
			}
			return (length == 0) ? EMPTY : HexFormat.of().formatHex(digest.digest());
		}
		catch (IOException ex) {
			return file.exists() ? "unreadable" : null;
		}
	}

}
