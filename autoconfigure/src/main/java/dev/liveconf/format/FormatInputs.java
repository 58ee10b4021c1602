package dev.liveconf.format;

import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;

/**
 * What the built-in formats need of a {@link ConfigInput} beyond the SPI. Internal.
 */
public final class FormatInputs {

	private FormatInputs() {
	}

	public static ConfigInput of(ConfigFile file) {
		return new ConfigInput(file, new FileErrors());
	}

	/**
	 * Return the input for an included file, whose errors refuse the including one.
	 */
	public static ConfigInput include(ConfigInput including, ConfigFile file) {
		return new ConfigInput(file, including.errors());
	}

	public static ConfigFile fileOf(ConfigInput input) {
		return input.file();
	}

	/**
	 * Refuse to load a file that is sound, because a variable that it needs is not set.
	 */
	public static void missingVariable(ConfigInput input, Position position, String message, String hint) {
		input.errors().add(new FileError(position.origin(), message, hint, true));
	}

}
