package dev.liveconf.load.document;

import java.util.Objects;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ImportOptions;

import org.springframework.core.io.DescriptiveResource;

/**
 * One key and its value in a document.
 *
 * @param path where the value is in the file's tree
 * @param value a string, number, boolean or other value with a text form
 * @param origin where the value is written
 */
public record DocumentEntry(KeyPath path, Object value, ConfigOrigin origin) {

	private static final ConfigOrigin NO_FILE = ConfigOrigin
		.of(new ConfigFile(new DescriptiveResource("no file"), "", new byte[0], ImportOptions.NONE));

	/**
	 * Return an entry that is in no file.
	 */
	public static DocumentEntry of(KeyPath path, Object value) {
		return new DocumentEntry(path, value, NO_FILE);
	}

	public DocumentEntry withPath(KeyPath path) {
		return new DocumentEntry(path, this.value, this.origin);
	}

	public DocumentEntry withValue(Object value) {
		return new DocumentEntry(this.path, value, this.origin);
	}

	/**
	 * Return the file that the value is written in, which may be an included one.
	 */
	public ConfigFile file() {
		return Objects.requireNonNull(this.origin.file());
	}

	/**
	 * Return the value's line, from 1, or 0 if it has none.
	 */
	public int line() {
		return this.origin.line();
	}

}
