package dev.liveconf.core.secret;

import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPatterns;

/**
 * Decides which names and texts are secret.
 *
 * @param patterns the application's own patterns for secret keys
 * @param except the keys that are not secret, whatever their names
 */
public record SecretPolicy(KeyPatterns patterns, KeyPatterns except) {

	public static final SecretPolicy DEFAULT = new SecretPolicy(KeyPatterns.NONE, KeyPatterns.NONE);

	public static final String MASK = "******";

	/**
	 * Return whether a key's name marks it as secret, leaving the application's patterns
	 * aside.
	 * @param name the key as it is spelled, or a variable's name
	 */
	public static boolean isSecretName(String name, KeyId id, SecretScope scope) {
		return FingerprintRules.isSecretKey(id.text())
				|| (scope == SecretScope.OUTPUT && !FingerprintRules.isLogger(id.text()) && SecretNames.isSecret(name));
	}

	/**
	 * Return the secrets inside a text, such as the password in a URL.
	 */
	public static List<String> secretsIn(String text, SecretScope scope) {
		List<String> counted = FingerprintRules.credentialsIn(text);
		List<String> more = (scope == SecretScope.OUTPUT) ? SecretTexts.findIn(text) : List.of();
		return more.isEmpty() ? counted : Stream.concat(counted.stream(), more.stream()).toList();
	}

	public static boolean holdsSecrets(String text, SecretScope scope) {
		return !secretsIn(text, scope).isEmpty();
	}

}
