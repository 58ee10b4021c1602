package dev.liveconf.source;

import org.jspecify.annotations.Nullable;

/**
 * A reason to refuse a file.
 *
 * @param file the file
 * @param line the line, from 1, or 0 for the whole file
 * @param column the column, from 1
 * @param message what is wrong, quoting none of the file's values
 * @param hint what to do about it
 */
public record FileError(ConfigFile file, int line, int column, String message, @Nullable String hint) {

}
