package dev.liveconf.source;

import dev.liveconf.core.key.KeyPath;

/**
 * One value in a file. Lines and columns count from 1, and are 0 where unknown.
 *
 * @param path where the value is in the file's tree
 * @param value a string, number, boolean or other value with a text form
 * @param file the file it is written in
 * @param line the value's line
 * @param column the value's first column
 */
public record DocumentEntry(KeyPath path, Object value, ConfigFile file, int line, int column) {

	/**
	 * Return an entry that is in no file.
	 */
	public static DocumentEntry of(KeyPath path, Object value) {
		return new DocumentEntry(path, value, ConfigFile.NONE, 0, 0);
	}

	public DocumentEntry withPath(KeyPath path) {
		return new DocumentEntry(path, this.value, this.file, this.line, this.column);
	}

	public DocumentEntry withValue(Object value) {
		return new DocumentEntry(this.path, value, this.file, this.line, this.column);
	}

}
