package dev.liveconf;

import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with the configuration. It holds no secret, and {@code toString()}
 * gives it as the log does.
 * <p>
 * liveconf implements this interface, and may add methods to it.
 */
public interface ConfigProblem {

	/**
	 * Return whether the problem stops a start-up or reload.
	 * @return the severity
	 */
	Severity severity();

	/**
	 * Return where the problem is, such as {@code config/application.toml:4:13} or
	 * {@code environment variable SHOP_TIMEOUT}.
	 * @return the place, or {@code null} if it has none
	 */
	@Nullable String origin();

	/**
	 * Return the key, as it was written.
	 * @return the key, or {@code null} for a problem with a whole file
	 */
	@Nullable String key();

	/**
	 * Return what is wrong. The wording may change between releases.
	 * @return one line
	 */
	String message();

	/**
	 * Return the offending line of the file, with a caret under it.
	 * @return two lines, or {@code null}
	 */
	@Nullable String excerpt();

	/**
	 * Return what to do about the problem.
	 * @return a sentence, or {@code null}
	 */
	@Nullable String hint();

	/**
	 * How much a problem matters.
	 */
	enum Severity {

		/**
		 * The configuration is refused.
		 */
		ERROR,

		/**
		 * The configuration is used all the same.
		 */
		WARNING

	}

}
