package dev.liveconf.edit;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.source.AtomicFiles;
import dev.liveconf.load.source.ConfigOrigin;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a config file, unless someone else has changed it since it was read.
 */
public final class SafeWrites {

	private SafeWrites() {
	}

	/**
	 * Create a file that must not exist yet.
	 */
	public static void create(Path path, byte[] content) {
		write(path, null, content, false);
	}

	static void replace(Path path, byte[] content, boolean ownerOnly) {
		try {
			write(path, Files.isRegularFile(path) ? Files.readAllBytes(path) : null, content, ownerOnly);
		}
		catch (IOException ex) {
			throw failed(path, ex);
		}
	}

	/**
	 * Write a file. A file lock keeps out other processes that use this class, and this
	 * method's monitor other threads.
	 * @param expected the content that the file must still have, or {@code null} if it
	 * must not exist
	 */
	static synchronized void write(Path path, byte @Nullable [] expected, byte[] content, boolean ownerOnly) {
		try {
			if (expected == null) {
				AtomicFiles.write(path, content, ownerOnly,
						(target) -> require(!Files.exists(target), path, "already exists"));
				return;
			}
			Object identity = identity(path);
			// Without file keys, as on Windows, an open file cannot be replaced.
			try (FileChannel locked = (identity != null)
					? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE) : null) {
				if (locked != null) {
					locked.lock();
				}
				AtomicFiles.write(path, content, ownerOnly, (target) -> {
					// Closing any other handle to the file would release the lock.
					byte[] present = (locked != null) ? Channels.newInputStream(locked).readAllBytes()
							: Files.readAllBytes(target);
					require(Arrays.equals(present, expected) && Objects.equals(identity, identity(target)), path,
							"was changed by someone else meanwhile");
				});
			}
		}
		catch (IOException ex) {
			throw failed(path, ex);
		}
	}

	private static @Nullable Object identity(Path path) throws IOException {
		return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
	}

	private static void require(boolean condition, Path path, String otherwise) {
		if (!condition) {
			throw ProblemReport.refusal(ConfigFileWriter.REFUSED, ConfigOrigin.named(path.toString()), null, otherwise,
					null);
		}
	}

	private static ConfigException failed(Path path, IOException failure) {
		return ProblemReport.refusal(ConfigFileWriter.REFUSED, ConfigOrigin.named(path.toString()), null,
				"cannot be written: " + reasonOf(failure), null);
	}

	private static @Nullable String reasonOf(IOException failure) {
		if (failure instanceof AccessDeniedException) {
			return "permission denied";
		}
		if (failure instanceof NoSuchFileException) {
			return "no such directory";
		}
		return (failure instanceof FileSystemException system) ? system.getReason() : failure.getMessage();
	}

}
