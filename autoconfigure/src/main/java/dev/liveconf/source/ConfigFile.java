package dev.liveconf.source;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import dev.liveconf.core.text.TextLines;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginTrackedResource;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.AbstractResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DescriptiveResource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/**
 * A config file as it was at one moment. It stands in for the real resource in origins,
 * so a problem's excerpt shows the text that was parsed, whatever is on disk by then.
 */
public final class ConfigFile extends AbstractResource {

	static final ConfigFile NONE = new ConfigFile(new DescriptiveResource("no file"), "", new byte[0],
			ImportOptions.NONE);

	private static final int MAX_ERRORS = 50;

	private final Resource resource;

	private final String label;

	private final byte[] bytes;

	private final ImportOptions options;

	private final List<FileError> errors = new ArrayList<>();

	private final Supplier<List<String>> lines = SingletonSupplier.of(this::splitLines);

	private volatile Supplier<List<Document>> documents = List::of;

	private boolean piped;

	public ConfigFile(Resource resource, String label, byte[] bytes, ImportOptions options) {
		this.resource = resource;
		this.label = label;
		this.bytes = bytes;
		this.options = options;
	}

	/**
	 * Read a resource. If that fails, the result is empty and has an error.
	 */
	public static ConfigFile read(Resource resource, ImportOptions options) {
		Path path = pathOf(resource);
		// Opening a named pipe blocks until something writes to it.
		if (path != null && Files.exists(path) && !Files.isRegularFile(path)) {
			return unreadable(resource, options,
					Files.isDirectory(path) ? "is a directory, not a file" : "is not a regular file");
		}
		return read(resource, options, Limits.FILE_BYTES);
	}

	/**
	 * Read a resource of any kind.
	 */
	public static ConfigFile read(Resource resource, ImportOptions options, int limit) {
		byte[] bytes;
		try (InputStream in = resource.getInputStream()) {
			bytes = in.readNBytes(limit + 1);
		}
		catch (IOException ex) {
			Path path = pathOf(resource);
			String reason = (path != null && !Files.isReadable(path)) ? "permission denied"
					: ex.getClass().getSimpleName();
			return unreadable(resource, options, resource.exists() ? "cannot be read: " + reason : "does not exist");
		}
		if (bytes.length > limit) {
			return unreadable(resource, options, Limits.TOO_LARGE);
		}
		ConfigFile file = new ConfigFile(resource, labelOf(resource), bytes, options);
		Path path = pathOf(resource);
		file.piped = path != null && !Files.isRegularFile(path);
		if (path != null && !file.piped) {
			ConfigDataSession.ifOpen((session) -> session.files().read(path, bytes));
		}
		return file;
	}

	private static ConfigFile unreadable(Resource resource, ImportOptions options, String reason) {
		ConfigFile file = new ConfigFile(resource, labelOf(resource), new byte[0], options);
		file.error(0, 0, reason, null);
		return file;
	}

	/**
	 * Return the file that an origin points into, if liveconf read it.
	 */
	public static @Nullable ConfigFile of(@Nullable Origin origin) {
		Resource resource = (origin instanceof TextResourceOrigin text) ? text.getResource() : null;
		return (resource != null && unwrap(resource) instanceof ConfigFile file) ? file : null;
	}

	/**
	 * Return where a resource is in the file system, if it is.
	 */
	public static @Nullable Path pathOf(Resource resource) {
		try {
			return resource.isFile() ? resource.getFile().toPath().toAbsolutePath().normalize() : null;
		}
		catch (IOException | InvalidPathException ex) {
			return null;
		}
	}

	/**
	 * Return a resource's short name for messages.
	 */
	public static String labelOf(Resource resource) {
		Resource real = unwrap(resource);
		if (real instanceof ConfigFile file) {
			return file.label;
		}
		if (real instanceof ClassPathResource onClassPath) {
			return "classpath:" + onClassPath.getPath();
		}
		Path path = pathOf(real);
		return (path != null) ? labelOf(path) : Objects.requireNonNullElse(real.getFilename(), real.getDescription());
	}

	public static String labelOf(Path path) {
		Path workingDirectory = Path.of("").toAbsolutePath();
		boolean inside = path.startsWith(workingDirectory) && workingDirectory.getParent() != null;
		return (inside ? workingDirectory.relativize(path) : path).toString();
	}

	private static Resource unwrap(Resource resource) {
		return (resource instanceof OriginTrackedResource tracked) ? unwrap(tracked.getResource()) : resource;
	}

	public String label() {
		return this.label;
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

	public byte[] bytes() {
		return this.bytes;
	}

	public ImportOptions options() {
		return this.options;
	}

	public void error(int line, int column, String message, @Nullable String hint) {
		error(new FileError(this, line, column, message, hint));
	}

	/**
	 * Refuse this file, for an error in it or in a file that it includes.
	 */
	public void error(FileError error) {
		if (this.errors.size() < MAX_ERRORS) {
			this.errors.add(error);
		}
	}

	public List<FileError> errors() {
		return Collections.unmodifiableList(this.errors);
	}

	/**
	 * Return all that the file holds, whether or not it applies.
	 */
	public List<Document> documents() {
		return this.documents.get();
	}

	public void setDocuments(Supplier<List<Document>> documents) {
		this.documents = SingletonSupplier.of(documents);
	}

	/**
	 * Return the lines for an excerpt. Bytes that cannot be decoded are replaced.
	 */
	public List<String> lines() {
		return this.lines.get();
	}

	private List<String> splitLines() {
		return new TextLines(TextDecoder.of(this).decodeLeniently());
	}

	/**
	 * Return this file under the origin of the resource that it was read from.
	 */
	public Resource asTrackedResource() {
		return OriginTrackedResource.of(this, Origin.from(this.resource));
	}

	boolean isSameAs(ConfigFile other) {
		return this.options.equals(other.options) && Arrays.equals(this.bytes, other.bytes);
	}

	@Override
	public InputStream getInputStream() {
		return new ByteArrayInputStream(this.bytes);
	}

	@Override
	public boolean exists() {
		return true;
	}

	@Override
	public boolean isFile() {
		return this.resource.isFile();
	}

	@Override
	public File getFile() throws IOException {
		return this.resource.getFile();
	}

	@Override
	public URL getURL() throws IOException {
		return this.resource.getURL();
	}

	@Override
	public Resource createRelative(String relativePath) throws IOException {
		return this.resource.createRelative(relativePath);
	}

	@Override
	public @Nullable String getFilename() {
		return this.resource.getFilename();
	}

	@Override
	public String getDescription() {
		return new TextResourceOrigin(this.resource, null).toString();
	}

}
