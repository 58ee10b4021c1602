package dev.liveconf.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

import dev.liveconf.load.source.ConfigFile;
import org.jspecify.annotations.Nullable;

/**
 * What loading and checking need to know of a built-in format besides its tree. Each
 * format has one implementation, in its own package, which
 * {@code META-INF/spring.factories} names. {@link WritableFormat} adds the writing.
 * Internal, not part of the SPI.
 */
public interface BuiltInFormat {

	/**
	 * Return the file extensions in lower case. The first is the format's name.
	 */
	List<String> extensions();

	/**
	 * Return whether a file is of this format although its name ends otherwise.
	 */
	default boolean matchesFileName(String name) {
		return false;
	}

	/**
	 * Return the encoding of a file that names none.
	 */
	default Charset defaultCharset() {
		return StandardCharsets.UTF_8;
	}

	/**
	 * Return whether the keys are the names of environment variables.
	 */
	default boolean hasVariableNames() {
		return false;
	}

	/**
	 * Return whether the same bytes always read alike, with no include or look-up.
	 */
	default boolean isSelfContained() {
		return true;
	}

	/**
	 * Return whether Boot reads this extension in another way, so that only a
	 * {@code liveconf:} import and the commands use this format.
	 */
	default boolean isImportOnly() {
		return false;
	}

	/**
	 * Return whether a file of an {@link #isImportOnly() import-only} format says that it
	 * is written for Boot's loader.
	 */
	default boolean isWrittenForBoot(ConfigFile file) {
		return false;
	}

	/**
	 * Return what to do about a file of this format when no loader is registered for it.
	 */
	default @Nullable String missingLoaderHint() {
		return null;
	}

	/**
	 * Return whether single quotes keep the backslashes that double quotes take as
	 * escapes.
	 */
	default boolean hasLiteralQuotes() {
		return false;
	}

	/**
	 * Return whether the parser gives an unquoted number or boolean without its text.
	 */
	default boolean losesNumberText() {
		return false;
	}

}
