package dev.liveconf.format;

import dev.liveconf.load.source.ConfigOrigin;

/**
 * A place in a config file. Get one from the {@link ConfigInput}.
 */
public final class Position {

	private final ConfigOrigin origin;

	Position(ConfigOrigin origin) {
		this.origin = origin;
	}

	ConfigOrigin origin() {
		return this.origin;
	}

	/**
	 * Return the line.
	 * @return the line, from 1, or 0 for the file as a whole
	 */
	public int line() {
		return this.origin.line();
	}

	/**
	 * Return the column.
	 * @return the column in code points, from 1
	 */
	public int column() {
		return this.origin.column();
	}

	@Override
	public String toString() {
		return this.origin.toString();
	}

}
