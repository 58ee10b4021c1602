package dev.liveconf.core.secret;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyNames;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The names and texts that the {@code v1} fingerprint counts only as present. They are
 * part of a stored format, and must never change. What else is hidden belongs in
 * {@link SecretNames} and {@link SecretTexts}.
 */
final class FingerprintRules {

	private static final String[] ENDINGS = { "password", "passwd", "pwd", "passphrase", "secret", "token", "key",
			"credential", "authorization" };

	private static final String[] FORMS = { "value", "hash", "base", "data", "pem", "text", "string" };

	private static final String[] NOT_KEYS = { "monkey", "donkey", "turkey", "hockey", "jockey", "whiskey", "hotkey" };

	private static final String[] GROUP_ENDINGS = { "passwords", "secrets", "tokens", "keys", "credentials" };

	private static final Set<String> GROUPS = Set.of("password", "secret", "credential");

	private static final List<Pattern> CREDENTIALS = List.of(
			Pattern.compile("://[^/:@\\s]{0,256}:(?!\\d{1,5}/)([^@\\s]{1,1024})@"),
			Pattern.compile("(?i)(?:https?|rediss?|nats)://([^/:@\\s]{1,1024})@"),
			Pattern.compile("(?i)jdbc:oracle:\\w{1,16}:[^/@\\s]{1,256}/([^@\\s]{1,1024})@"),
			Pattern.compile(
					"(?i)(?:password|passwd|pwd|secret|token|[a-z_-]key|[?&;]key|\\bsig|signature)\\s{0,8}=\\s{0,8}"
							+ "[\"']?([^;&\"'\\s]{1,4096})"));

	private FingerprintRules() {
	}

	/**
	 * Return whether a key's name marks it as secret, in any spelling.
	 * @param id the key's id
	 */
	static boolean isSecretKey(String id) {
		if (isLogger(id)) {
			return false;
		}
		String[] words = StringUtils.delimitedListToStringArray(id, ".");
		int last = words.length - 1;
		while (last > 0 && stripDigits(words[last]).isEmpty()) {
			last--;
		}
		for (int i = 0; i < last; i++) {
			if (isGroup(KeyNames.uniform(words[i]))) {
				return true;
			}
		}
		return last >= 0 && isSecretWord(KeyNames.uniform(words[last]));
	}

	/**
	 * Return the credentials inside a URL or connection string.
	 */
	static List<String> credentialsIn(String value) {
		if (value.indexOf('@') < 0 && value.indexOf('=') < 0) {
			return List.of();
		}
		return CREDENTIALS.stream()
			.flatMap((pattern) -> pattern.matcher(value).results())
			.map((match) -> match.group(1))
			.toList();
	}

	/**
	 * The last word of a logger's name is a package or class.
	 */
	static boolean isLogger(String id) {
		return id.startsWith("logging.level.") || id.startsWith("logging.group.");
	}

	private static boolean isGroup(String word) {
		return GROUPS.contains(word)
				|| (ending(word, GROUP_ENDINGS) != null && !word.startsWith("max") && !word.startsWith("min"));
	}

	private static boolean isSecretWord(String word) {
		String stem = stripDigits(word);
		String form = ending(stem, FORMS);
		stem = (form != null) ? stem.substring(0, stem.length() - form.length()) : stem;
		return stem.equals("pass") || isGroup(stem)
				|| (ending(stem, ENDINGS) != null && ending(stem, NOT_KEYS) == null);
	}

	private static @Nullable String ending(String word, String[] endings) {
		for (String ending : endings) {
			if (word.endsWith(ending)) {
				return ending;
			}
		}
		return null;
	}

	private static String stripDigits(String word) {
		int end = word.length();
		while (end > 0 && Character.isDigit(word.charAt(end - 1))) {
			end--;
		}
		return word.substring(0, end);
	}

}
