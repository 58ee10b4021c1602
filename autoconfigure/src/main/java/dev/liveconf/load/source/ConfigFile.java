package dev.liveconf.load.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.core.secret.CipherMarks;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/**
 * The bytes of a config file as they were at one moment. Instances are immutable.
 */
public final class ConfigFile {

	private final Resource resource;

	private final String label;

	private final byte[] bytes;

	private final ImportOptions options;

	private final Charset defaultCharset;

	private final boolean piped;

	private final @Nullable String failure;

	private final Supplier<List<String>> lines = SingletonSupplier
		.of(() -> TextDecoder.of(this).decodeLeniently().lines().toList());

	public ConfigFile(Resource resource, String label, byte[] bytes, ImportOptions options) {
		this(resource, label, bytes, options, StandardCharsets.UTF_8, false, null);
	}

	private ConfigFile(Resource resource, String label, byte[] bytes, ImportOptions options, Charset defaultCharset,
			boolean piped, @Nullable String failure) {
		this.resource = resource;
		this.label = label;
		this.bytes = bytes;
		this.options = options;
		this.defaultCharset = defaultCharset;
		this.piped = piped;
		this.failure = failure;
	}

	/**
	 * Read a regular file of at most the usual size. This does not throw: see
	 * {@link #failure()}.
	 */
	public static ConfigFile read(Resource resource, ImportOptions options) {
		Path path = ResourcePaths.pathOf(resource);
		// Opening a named pipe blocks until something writes to it.
		if (path != null && Files.exists(path) && !Files.isRegularFile(path)) {
			return unreadable(resource, ResourcePaths.labelOf(resource), options,
					Files.isDirectory(path) ? "is a directory, not a file" : "is not a regular file");
		}
		return read(resource, options, Limits.FILE_BYTES);
	}

	/**
	 * Read a resource of any kind, a pipe included.
	 */
	public static ConfigFile read(Resource resource, ImportOptions options, int limit) {
		String label = ResourcePaths.labelOf(resource);
		Path path = ResourcePaths.pathOf(resource);
		try (InputStream in = resource.getInputStream()) {
			byte[] bytes = in.readNBytes(limit + 1);
			if (bytes.length > limit) {
				return unreadable(resource, label, options, Limits.TOO_LARGE);
			}
			boolean piped = path != null && !Files.isRegularFile(path);
			return new ConfigFile(resource, label, bytes, options, StandardCharsets.UTF_8, piped, null);
		}
		catch (IOException ex) {
			String reason = (path != null && !Files.isReadable(path)) ? "permission denied"
					: ex.getClass().getSimpleName();
			return unreadable(resource, label, options,
					resource.exists() ? "cannot be read: " + reason : "does not exist");
		}
	}

	/**
	 * Return an empty file that stands for one that could not be read.
	 */
	public static ConfigFile unreadable(Resource resource, String label, ImportOptions options, String failure) {
		return new ConfigFile(resource, label, new byte[0], options, StandardCharsets.UTF_8, false, failure);
	}

	/**
	 * Return this file for a format whose text is not UTF-8 unless something says so.
	 */
	public ConfigFile withDefaultCharset(Charset charset) {
		return new ConfigFile(this.resource, this.label, this.bytes, this.options, charset, this.piped, this.failure);
	}

	public ConfigFile withBytes(byte[] content) {
		return new ConfigFile(this.resource, this.label, content, this.options, this.defaultCharset, this.piped,
				this.failure);
	}

	/**
	 * Return the resource that the bytes were read from.
	 */
	public Resource resource() {
		return this.resource;
	}

	/**
	 * Return where the file is in the file system, if it is.
	 */
	public @Nullable Path path() {
		return ResourcePaths.pathOf(this.resource);
	}

	/**
	 * Return the file's short name for messages.
	 */
	public String label() {
		return this.label;
	}

	/**
	 * Return the content, which the caller must not change.
	 */
	public byte[] bytes() {
		return this.bytes;
	}

	public ImportOptions options() {
		return this.options;
	}

	Charset defaultCharset() {
		return this.defaultCharset;
	}

	/**
	 * Return why the file could not be read, if it could not.
	 */
	public @Nullable FileError failure() {
		return (this.failure != null) ? new FileError(ConfigOrigin.of(this), this.failure, null) : null;
	}

	/**
	 * Return the error of a file that is encrypted as a whole, if this one is.
	 */
	public @Nullable FileError encryptionError() {
		String start = new String(this.bytes, 0, Math.min(this.bytes.length, CipherMarks.MAX_LENGTH),
				StandardCharsets.ISO_8859_1);
		String tool = CipherMarks.toolOf(start);
		if (tool == null) {
			return null;
		}
		return new FileError(ConfigOrigin.of(this), "this file is encrypted with " + tool, "Decrypt it first.");
	}

	/**
	 * Return whether Boot reads each byte as one character, whatever the real encoding
	 * is. It does so for a properties file whose import names none.
	 */
	public boolean isReadAsLatin1() {
		return this.options.encoding() == null && this.defaultCharset.equals(StandardCharsets.ISO_8859_1);
	}

	/**
	 * Return whether the content came from a pipe or device, and cannot be read again.
	 */
	public boolean isPiped() {
		return this.piped;
	}

	public boolean isRemote() {
		return this.label.startsWith("http:") || this.label.startsWith("https:");
	}

	/**
	 * Return the lines for an excerpt. Bytes that cannot be decoded are replaced.
	 */
	public List<String> lines() {
		return this.lines.get();
	}

	/**
	 * Return whether another file was read whole, and would be parsed to the same result.
	 */
	public boolean hasSameContent(ConfigFile other) {
		return this.failure == null && other.failure == null && this.options.equals(other.options)
				&& Arrays.equals(this.bytes, other.bytes);
	}

}
