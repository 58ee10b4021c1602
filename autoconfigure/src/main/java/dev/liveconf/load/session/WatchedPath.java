package dev.liveconf.load.session;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import org.springframework.util.PatternMatchUtils;

/**
 * Somewhere that config data may be: a file, a config tree, each subdirectory of a
 * wildcard location, or the files that match a pattern.
 *
 * @param kind what the path is
 * @param path the file or directory, absolute
 * @param names for a wildcard, how the names of its files start; or the one pattern
 */
public record WatchedPath(Kind kind, Path path, List<String> names) {

	private static final int TREE_DEPTH = 100;

	public static WatchedPath file(Path file) {
		return new WatchedPath(Kind.FILE, file, List.of());
	}

	/**
	 * Return the files of one directory whose names match a pattern with {@code *}.
	 */
	public static WatchedPath matching(Path directory, String pattern) {
		return new WatchedPath(Kind.PATTERN, directory, List.of(pattern));
	}

	public static WatchedPath tree(Path directory) {
		return new WatchedPath(Kind.TREE, directory, List.of());
	}

	/**
	 * Return the files that may be here.
	 */
	public List<Path> files() {
		if (this.kind == Kind.FILE) {
			return List.of(this.path);
		}
		List<Path> files = new ArrayList<>();
		int depth = switch (this.kind) {
			case TREE -> TREE_DEPTH;
			case WILDCARD -> 2;
			case FILE, PATTERN -> 1;
		};
		collect(this.path.toFile(), depth, files);
		return files;
	}

	/**
	 * Return the directories in which a file of this tree or wildcard could appear.
	 */
	public Set<Path> directories() {
		Set<Path> directories = new HashSet<>(Set.of(this.path));
		for (File child : Objects.requireNonNullElse(this.path.toFile().listFiles(File::isDirectory), new File[0])) {
			if (!child.getName().startsWith("..")) {
				directories.add(child.toPath());
			}
		}
		return directories;
	}

	private void collect(File directory, int depth, List<Path> files) {
		for (File child : Objects.requireNonNullElse(directory.listFiles(), new File[0])) {
			// Kubernetes keeps versions in hidden directories, which Boot skips too.
			if (child.getName().startsWith("..")) {
				continue;
			}
			if (child.isDirectory() && depth > 1) {
				collect(child, depth - 1, files);
			}
			else if (covers(child.toPath()) && !(this.kind == Kind.PATTERN && child.isDirectory())) {
				files.add(child.toPath());
			}
		}
	}

	/**
	 * Return whether a file is, or would be, at this path.
	 */
	public boolean covers(Path file) {
		return switch (this.kind) {
			case FILE -> file.equals(this.path);
			case TREE -> file.startsWith(this.path);
			// Editors keep their locks and copies in hidden files, which a shell skips
			// too.
			case PATTERN -> this.path.equals(file.getParent())
					&& file.getFileName().toString().startsWith(".") == this.names.get(0).startsWith(".")
					&& PatternMatchUtils.simpleMatch(this.names.get(0), file.getFileName().toString());
			case WILDCARD -> file.startsWith(this.path) && file.getNameCount() == this.path.getNameCount() + 2
					&& isConfigName(file.getFileName().toString());
		};
	}

	private boolean isConfigName(String name) {
		return !name.endsWith(".log") && this.names.stream().anyMatch(name::startsWith);
	}

	/**
	 * What a path can be.
	 */
	public enum Kind {

		FILE, TREE, WILDCARD, PATTERN

	}

}
