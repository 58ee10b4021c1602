package dev.liveconf.load.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

import dev.liveconf.core.text.Sha256;
import dev.liveconf.load.source.AtomicFiles;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps accepted remote documents, so that an instance can start during an outage. A file
 * is named by the SHA-256 of its URL. It has a line with the format's version, one with
 * the SHA-256 of the document, one with the content type, and then the document.
 */
final class RemoteCache {

	private static final Log logger = LogFactory.getLog(RemoteCache.class);

	private static final String VERSION = "liveconf-cache 1";

	private final Path directory;

	RemoteCache(Path directory) {
		this.directory = directory;
	}

	@Nullable RemoteContent read(URI uri) {
		Path file = fileFor(uri);
		if (!Files.isRegularFile(file)) {
			return null;
		}
		try {
			String[] parts = Files.readString(file, StandardCharsets.ISO_8859_1).split("\n", 4);
			byte[] bytes = parts[parts.length - 1].getBytes(StandardCharsets.ISO_8859_1);
			if (parts.length == 4 && parts[0].equals(VERSION) && parts[1].equals(Sha256.hex(bytes))) {
				return new RemoteContent(bytes, parts[2], null, null);
			}
			logger.warn("Ignoring " + file + ", which is damaged or from a later version");
		}
		catch (IOException ex) {
			logger.warn("Cannot read " + file + ": " + ex);
		}
		return null;
	}

	void write(URI uri, RemoteContent content) throws IOException {
		ByteArrayOutputStream out = new ByteArrayOutputStream();
		out.writeBytes((VERSION + "\n" + Sha256.hex(content.bytes()) + "\n" + content.contentType() + "\n")
			.getBytes(StandardCharsets.ISO_8859_1));
		out.writeBytes(content.bytes());
		Files.createDirectories(this.directory);
		AtomicFiles.write(fileFor(uri), out.toByteArray(), true, AtomicFiles.Guard.NONE);
	}

	private Path fileFor(URI uri) {
		return this.directory.resolve(Sha256.hex(uri.toString().getBytes(StandardCharsets.UTF_8)) + ".cache");
	}

}
