package dev.liveconf.core.secret;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import dev.liveconf.core.key.Spelling;

import org.springframework.util.StringUtils;

/**
 * The names that are hidden although the fingerprint counts their values.
 */
final class SecretNames {

	/**
	 * Words that name a secret wherever they stand.
	 */
	private static final Set<String> SECRETS = words(
			"password passwd pwd passphrase secret token apikey privatekey secretkey accesskey salt pepper");

	/**
	 * Words that make the {@code key} after them a secret one.
	 */
	private static final Set<String> KINDS_OF_KEY = words(
			"api private secret access signing encryption license master auth account shared");

	/**
	 * What names a secret as the last word, or the last two.
	 */
	private static final Set<String> ENDINGS = words(
			"pass pw storepass keypass passcode creds psk otpseed keyb64 keybase64 keyhex xauth webhook webhookurl webhookuri userinfo dsn");

	/**
	 * After a secret word, these show that the value is about the secret.
	 */
	private static final Set<String> DESCRIPTIONS = words(
			"""
					algorithm alias attempts attribute audience bits bucket cache changed claim column cookie count days dir directory
					duration enabled encoder endpoint expiration expire expires expiry field file format head header hours interval issuer
					label length lifetime limit location manager max millis min minutes mode ms name param parameter path pattern
					placeholder policy prefix property provider refresh regex relay required reset rotation rounds scheme scope seconds
					service size source store strategy strength suffix table template time timeout ttl type uri url validity version""");

	/**
	 * A secret word in an outer table counts only before one of these.
	 */
	private static final Set<String> QUALIFIERS = words(
			"""
					backup base64 current default dev hex id live new next old pem previous primary prod production sandbox secondary
					staging test value""");

	private static final List<String> MISSPELLED = List.of("password", "passphrase", "secret", "apikey", "privatekey",
			"credentials");

	private SecretNames() {
	}

	private static Set<String> words(String text) {
		return Set.of(StringUtils.tokenizeToStringArray(text, " \n"));
	}

	/**
	 * Return whether a name is a secret's.
	 * @param name a key as it is spelled, or a variable's name
	 */
	static boolean isSecret(String name) {
		List<String> words = new ArrayList<>();
		int lastPart = split(name, words);
		for (int i = 0; i < words.size(); i++) {
			String word = words.get(i);
			String before = (i > 0) ? words.get(i - 1) : "";
			List<String> rest = words.subList(i + 1, words.size());
			boolean secret = SECRETS.contains(word) || (word.equals("key") && KINDS_OF_KEY.contains(before));
			if (secret && !before.equals("max") && ((i >= lastPart || (word.endsWith("key") && rest.size() == 1))
					? Collections.disjoint(rest, DESCRIPTIONS) : QUALIFIERS.containsAll(rest))) {
				return true;
			}
			if (rest.isEmpty()) {
				return ENDINGS.contains(word) || ENDINGS.contains(before + word) || isSlip(word)
						|| isSlip(before + word);
			}
		}
		return false;
	}

	private static boolean isSlip(String word) {
		for (String meant : MISSPELLED) {
			// This rules most words out at once.
			if (word.length() >= meant.length() - 1
					&& (word.charAt(0) == meant.charAt(0) || word.endsWith(meant.substring(2)))
					&& Spelling.isSlipFor(word, meant)) {
				return true;
			}
		}
		return word.equals("toekn") || word.equals("tokne");
	}

	/**
	 * Split a name at punctuation and where its case changes, leaving out numbers.
	 * @return the index of the first word after the last dot
	 */
	private static int split(String name, List<String> words) {
		int lastPart = 0;
		int partStart = 0;
		int start = 0;
		for (int i = 0; i <= name.length(); i++) {
			char ch = (i < name.length()) ? name.charAt(i) : ' ';
			boolean separator = !Character.isLetterOrDigit(ch);
			if (separator || (i > start && Character.isUpperCase(ch) && Character.isLowerCase(name.charAt(i - 1)))) {
				if (i > start && Character.isLetter(name.charAt(start))) {
					words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
					lastPart = partStart;
				}
				start = separator ? i + 1 : i;
			}
			partStart = (ch == '.' || ch == '[') ? words.size() : partStart;
		}
		return lastPart;
	}

}
