package dev.liveconf.load.source;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * Writes a file so that a reader, or a crash, finds all of the old content or all of the
 * new.
 */
public final class AtomicFiles {

	private static final int MAX_LINKS = 40;

	private AtomicFiles() {
	}

	/**
	 * Write a file. If it exists, it keeps its owner and permissions, and a link to it
	 * stays a link.
	 * @param path the file
	 * @param content the new content
	 * @param ownerOnly whether only the owner may read the result
	 * @param guard called just before the old content is replaced; throws to prevent it
	 */
	public static void write(Path path, byte[] content, boolean ownerOnly, Guard guard) throws IOException {
		Path target = follow(path);
		Path temporary = target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + ".tmp");
		boolean posix = target.getFileSystem().supportedFileAttributeViews().contains("posix");
		boolean exists = Files.exists(target);
		if (exists && !Files.isWritable(target)) {
			throw new AccessDeniedException(path.toString());
		}
		FileAttribute<?>[] attributes = (posix && (ownerOnly || exists))
				? new FileAttribute<?>[] {
						PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")) }
				: new FileAttribute<?>[0];
		try {
			try (FileChannel channel = FileChannel.open(temporary,
					Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes)) {
				Channels.newOutputStream(channel).write(content);
				channel.force(true);
			}
			if (posix && exists) {
				copyOwnership(target, temporary, ownerOnly);
			}
			guard.check(target);
			Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
		}
		finally {
			Files.deleteIfExists(temporary);
		}
		if (posix) {
			try (FileChannel directory = FileChannel.open(Objects.requireNonNull(target.getParent()))) {
				directory.force(true);
			}
		}
	}

	private static Path follow(Path path) throws IOException {
		Path target = path.toAbsolutePath();
		for (int links = 0; Files.isSymbolicLink(target); links++) {
			if (links == MAX_LINKS) {
				throw new FileSystemLoopException(path.toString());
			}
			target = target.resolveSibling(Files.readSymbolicLink(target));
		}
		return target;
	}

	private static void copyOwnership(Path from, Path to, boolean ownerOnly) throws IOException {
		PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
		PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
		if (!view.getOwner().equals(old.owner())) {
			view.setOwner(old.owner());
		}
		if (!view.readAttributes().group().equals(old.group())) {
			view.setGroup(old.group());
		}
		if (!ownerOnly) {
			view.setPermissions(old.permissions());
		}
	}

	/**
	 * A last check before a file is replaced.
	 */
	@FunctionalInterface
	public interface Guard {

		Guard NONE = (target) -> {
		};

		void check(Path target) throws IOException;

	}

}
