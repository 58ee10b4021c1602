package dev.liveconf.model.values;

/**
 * Why a value is secret.
 *
 * @param reason words that go on from "it is hidden because"
 * @param certain whether it is more than a guess from a name, so that no exception
 * applies
 */
public record Secrecy(String reason, boolean certain) {

	static final Secrecy TYPE = new Secrecy("it is read as a Secret", true);

	static final Secrecy IMPORT = new Secrecy("its file is imported with [secret=true]", true);

	static final Secrecy ENCRYPTED = new Secrecy("it is encrypted", true);

	static final Secrecy CONTENT = new Secrecy("it holds credentials", true);

	static final Secrecy PATTERN = new Secrecy("it matches " + ConfigPolicy.SECRET_PATTERNS, false);

	static final Secrecy NAME = new Secrecy("its name is like a secret's", false);

	static final Secrecy ROLLED_BACK = new Secrecy("it was hidden before a rollback", true);

	static Secrecy builtFrom(String key, Secrecy secrecy) {
		return new Secrecy("it is built from " + key + ", which is secret", secrecy.certain());
	}

	static Secrecy partOf(String key) {
		return new Secrecy("the secret " + key + " is built from it", false);
	}

}
