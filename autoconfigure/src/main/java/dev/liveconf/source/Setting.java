package dev.liveconf.source;

/**
 * One value in a file. Lines and columns count from 1, and are 0 where unknown.
 *
 * @param path where the value is in the file's tree
 * @param value a string, number, boolean or other value with a text form
 * @param file the file it is written in
 * @param line the value's line
 * @param column the value's first column
 */
public record Setting(KeyPath path, Object value, ConfigFile file, int line, int column) {

	/**
	 * Return a setting that is in no file.
	 */
	public static Setting of(KeyPath path, Object value) {
		return new Setting(path, value, ConfigFile.NONE, 0, 0);
	}

	public Setting withPath(KeyPath path) {
		return new Setting(path, this.value, this.file, this.line, this.column);
	}

	public Setting withValue(Object value) {
		return new Setting(this.path, value, this.file, this.line, this.column);
	}

}
