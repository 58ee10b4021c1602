package dev.liveconf.load.source;

import dev.liveconf.core.key.KeyPath;

/**
 * The bounds on one config file.
 */
public final class Limits {

	public static final int FILE_BYTES = 16 * 1024 * 1024;

	public static final int DEPTH = KeyPath.MAX_DEPTH;

	public static final int VALUES = 150_000;

	public static final int TOKENS = 1_000_000;

	/**
	 * The most text that a file, or one value's placeholders, may expand to.
	 */
	public static final int EXPANDED_CHARS = 32 * 1024 * 1024;

	public static final String TOO_LARGE = "is larger than the limit of 16 MiB";

	public static final String TOO_DEEP = "nesting is deeper than the limit of " + DEPTH + " levels";

	public static final String TOO_MANY_VALUES = "the file has more than the limit of 150,000 values";

	public static final String TOO_MANY_TOKENS = "the file has more than the limit of 1,000,000 words, signs and lines";

	private Limits() {
	}

}
