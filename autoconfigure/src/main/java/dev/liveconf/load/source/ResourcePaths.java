package dev.liveconf.load.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.OriginTrackedResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;

/**
 * Where a resource is, and what messages call it.
 */
public final class ResourcePaths {

	private ResourcePaths() {
	}

	/**
	 * Return where a resource is in the file system, if it is.
	 */
	public static @Nullable Path pathOf(Resource resource) {
		try {
			return resource.isFile() ? normalize(resource.getFile().toPath().toAbsolutePath()) : null;
		}
		catch (IOException | InvalidPathException ex) {
			return null;
		}
	}

	/**
	 * Drop {@code .} and {@code ..} as the file system does, for which the parent of a
	 * link is that of its target.
	 */
	private static Path normalize(Path absolute) throws IOException {
		Path result = absolute.getRoot();
		for (Path name : absolute) {
			boolean leavesLink = name.toString().equals("..") && Files.isSymbolicLink(result) && Files.exists(result);
			result = (leavesLink ? result.toRealPath() : result).resolve(name).normalize();
		}
		return result;
	}

	public static boolean isDirectory(Resource resource) {
		Path path = pathOf(resource);
		return path != null && Files.isDirectory(path);
	}

	public static String labelOf(Resource resource) {
		Resource real = unwrap(resource);
		if (real instanceof ConfigFileResource read) {
			return read.configFile().label();
		}
		if (real instanceof ClassPathResource onClassPath) {
			return "classpath:" + onClassPath.getPath();
		}
		Path path = pathOf(real);
		return (path != null) ? labelOf(path) : Objects.requireNonNullElse(real.getFilename(), real.getDescription());
	}

	/**
	 * Return a path relative to the working directory, if it is inside it.
	 */
	public static String labelOf(Path path) {
		Path workingDirectory = Path.of("").toAbsolutePath();
		boolean inside = path.startsWith(workingDirectory) && workingDirectory.getParent() != null;
		return (inside ? workingDirectory.relativize(path) : path).toString();
	}

	static Resource unwrap(Resource resource) {
		return (resource instanceof OriginTrackedResource tracked) ? unwrap(tracked.getResource()) : resource;
	}

}
