package dev.liveconf.model.values;

import org.jspecify.annotations.Nullable;

/**
 * Why a value is secret.
 *
 * @param reason words that go on from "it is hidden because"
 * @param certain whether it is more than a guess, so that an exception for this key does
 * not apply
 * @param doubtful the other key whose secrecy is the guess behind this one, if there is
 * one
 */
public record Secrecy(String reason, boolean certain, @Nullable String doubtful) {

	static final Secrecy TYPE = certain("it is read as a Secret");

	static final Secrecy IMPORT = certain("its file is imported with [secret=true]");

	static final Secrecy ENCRYPTED = certain("it is encrypted");

	static final Secrecy CONTENT = certain("it holds credentials");

	static final Secrecy ROLLED_BACK = certain("it was hidden before a rollback");

	static final Secrecy SHAPE = guessed("its text is like a secret's");

	static final Secrecy PATTERN = guessed("it matches " + ConfigPolicy.SECRET_PATTERNS);

	static final Secrecy NAME = guessed("its name is like a secret's");

	private static Secrecy certain(String reason) {
		return new Secrecy(reason, true, null);
	}

	private static Secrecy guessed(String reason) {
		return new Secrecy(reason, false, null);
	}

	/**
	 * Return the secrecy of a value that refers to a secret key.
	 * @param set whether that key has a value, which showing this one would give away
	 */
	static Secrecy builtFrom(String key, Secrecy secrecy, boolean set) {
		return new Secrecy("it is built from " + key + ", which is secret", set || secrecy.certain(),
				(set && !secrecy.certain()) ? key : secrecy.doubtful());
	}

	static Secrecy partOf(String key) {
		return guessed("the secret " + key + " is built from it");
	}

}
