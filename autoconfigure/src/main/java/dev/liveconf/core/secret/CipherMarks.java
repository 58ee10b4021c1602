package dev.liveconf.core.secret;

import java.util.List;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Tells cipher text by the mark that its tool puts at the start of a value or a file.
 */
public final class CipherMarks {

	/** No mark, with what shows that it is one, is longer than this. */
	public static final int MAX_LENGTH = 64;

	private static final List<Mark> MARKS = List.of(new Mark("SOPS", "ENC[AES256_GCM,", ""),
			new Mark("hiera-eyaml", "ENC[", "(?:PKCS7|GPG),"), new Mark("jasypt", "ENC(", "[\\w+/=]"),
			new Mark("Spring Cloud", "{cipher}", ""), new Mark("Ansible Vault", "$ANSIBLE_VAULT;", ""),
			new Mark("age", "age-encryption.org/v", ""), new Mark("age", "-----BEGIN AGE ENCRYPTED FILE-----", ""),
			new Mark("PGP", "-----BEGIN PGP MESSAGE-----", ""), new Mark("git-crypt", "\0GITCRYPT", ""),
			new Mark("dotenvx", "encrypted:B", "[\\w+/]{40}"), new Mark("ejson", "EJ[1:", ""),
			new Mark("HashiCorp Vault", "vault:v", "\\d+:[\\w+/]{20}"), new Mark("OpenSSL", "Salted__", ""),
			new Mark("OpenSSL", "U2FsdGVkX1", ""));

	private CipherMarks() {
	}

	/**
	 * Return the tool that has encrypted a text, if one has.
	 */
	public static @Nullable String toolOf(String text) {
		for (Mark mark : MARKS) {
			if (text.startsWith(mark.start())
					&& Pattern.compile(mark.next()).matcher(text.substring(mark.start().length())).lookingAt()) {
				return mark.tool();
			}
		}
		return null;
	}

	/**
	 * One tool's mark.
	 *
	 * @param tool the tool's name
	 * @param start what its cipher text starts with
	 * @param next a regular expression for what must follow, where plain text may start
	 * alike
	 */
	private record Mark(String tool, String start, String next) {

	}

}
