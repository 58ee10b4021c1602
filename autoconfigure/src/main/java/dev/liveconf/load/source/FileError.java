package dev.liveconf.load.source;

import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * A reason to refuse a file.
 *
 * @param origin where in the file the fault is
 * @param message what is wrong, quoting none of the file's values
 * @param hint what to do about it
 * @param ofEnvironment whether the file itself is sound, and only lacks a variable here
 */
public record FileError(ConfigOrigin origin, String message, @Nullable String hint, boolean ofEnvironment) {

	public FileError(ConfigOrigin origin, String message, @Nullable String hint) {
		this(origin, message, hint, false);
	}

	public ConfigFile file() {
		return Objects.requireNonNull(this.origin.file());
	}

}
