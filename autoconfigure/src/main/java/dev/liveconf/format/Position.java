package dev.liveconf.format;

import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;

/**
 * A place in a config file. Get one from the {@link ConfigInput}.
 */
public final class Position {

	private final ConfigFile file;

	private final int line;

	private final int column;

	Position(ConfigFile file, int line, int column) {
		this.file = file;
		this.line = line;
		this.column = column;
	}

	ConfigFile file() {
		return this.file;
	}

	/**
	 * Return the line.
	 * @return the line, from 1, or 0 for the file as a whole
	 */
	public int line() {
		return this.line;
	}

	/**
	 * Return the column.
	 * @return the column in code points, from 1
	 */
	public int column() {
		return this.column;
	}

	@Override
	public String toString() {
		return ConfigOrigin.in(this.file, this.line, this.column).toString();
	}

}
