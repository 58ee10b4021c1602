package dev.liveconf.load.source;

import java.nio.file.Files;
import java.nio.file.Path;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * Finds the files behind a config tree's keys.
 */
public final class ConfigTrees {

	private static final long LARGE_BYTES = 1024 * 1024;

	private ConfigTrees() {
	}

	/**
	 * Return the readable file that holds a key's value, if the source is a config tree.
	 */
	public static @Nullable Path fileOf(PropertySource<?> source, String name) {
		Resource resource = (source instanceof ConfigTreePropertySource tree
				&& tree.getOrigin(name) instanceof TextResourceOrigin origin) ? origin.getResource() : null;
		Path path = (resource != null) ? ResourcePaths.pathOf(resource) : null;
		return (path != null && Files.isRegularFile(path) && Files.isReadable(path)) ? path : null;
	}

	/**
	 * Return whether a file must not be loaded into memory unless the application asks
	 * for it.
	 */
	public static boolean isLarge(Path file) {
		return file.toFile().length() > LARGE_BYTES;
	}

}
