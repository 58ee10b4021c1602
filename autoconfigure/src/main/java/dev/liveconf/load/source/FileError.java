package dev.liveconf.load.source;

import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * A reason to refuse a file.
 *
 * @param origin where in the file the fault is
 * @param message what is wrong, quoting none of the file's values
 * @param hint what to do about it
 */
public record FileError(ConfigOrigin origin, String message, @Nullable String hint) {

	public ConfigFile file() {
		return Objects.requireNonNull(this.origin.file());
	}

}
