package dev.liveconf.core.secret;

/**
 * What a value can be secret for.
 */
public enum SecretScope {

	/**
	 * The fingerprint, whose rules are frozen.
	 */
	FINGERPRINT,

	/**
	 * Everything that liveconf prints. These rules hide at least as much, and may grow.
	 */
	OUTPUT

}
