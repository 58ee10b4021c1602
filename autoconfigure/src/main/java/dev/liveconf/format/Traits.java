package dev.liveconf.format;

/**
 * What sets a built-in format apart from the rest. Internal, not part of the SPI.
 */
public interface Traits {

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

}
