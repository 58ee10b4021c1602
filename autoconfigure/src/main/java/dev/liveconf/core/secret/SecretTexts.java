package dev.liveconf.core.secret;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.Spelling;

/**
 * The texts that are hidden under any key, although the fingerprint counts them.
 */
final class SecretTexts {

	private static final int SHORTEST = 5;

	/**
	 * The schemes in whose URLs a lone word before the host is a password or a token. In
	 * most others it names a user.
	 */
	private static final List<String> TOKEN_SCHEMES = List.of("http", "https", "redis", "rediss", "valkey", "valkeys",
			"nats");

	/** The scheme may have a variant, as in {@code redis-sentinel}. */
	private static final Pattern LONE_WORD = Pattern
		.compile("(?i)(?<![a-z])([a-z][a-z\\d]{2,7}+)(?:[-+_][a-z]{1,16}+)?://([^/:@?#\\s]{1,1024}+)@");

	private static final List<Shape> SHAPES = List.of(
			new Shape("private key", "(?s)-----BEGIN [A-Z ]{0,40}PRIVATE KEY[A-Z ]{0,10}-----(.+)"),
			new Shape("bearer ", "(?i)(?:^|[:=,\"']\\s{0,8})Bearer {1,8}([\\w.~+/=-]{1,8192}+)(?! \\w)"),
			new Shape("authorization",
					"(?i)authorization[\"']?\\s{0,8}[:=,]\\s{0,8}[\"']?\\w{1,20} {1,8}([^\\s\"']{1,8192})"),
			// In Base64, a capital or a digit follows sooner than it does in a word.
			new Shape("basic ",
					"(?:^|[:=,\"']\\s{0,8})(?i:Basic) {1,8}((?=[\\w+/]{1,12}[A-Z0-9=])[\\w+/=]{4,8192}+)(?! \\w)"),
			new Shape("@",
					"(?:^|[\\s,;=(])(?!(?:mailto|sips?|xmpp|acct|jdbc|r2dbc):)[\\w.%+-]{1,256}:([^\\s@/][^\\s@]{0,1023})@(?!sha\\d+:)[\\w\\[]"),
			new Shape("://",
					"https?://(?:hooks\\.[^/\\s]{1,256}|[^\\s]{1,256}?/(?i:webhook)\\w{0,8}(?=/[^\\s\"']{16}))/([^\\s\"']{1,2048})"),
			// A password in a URL may have spaces, though a port does not.
			new Shape("://", "://[^/:@\\s]{0,256}:(?!\\d{1,5}[/\\s?,;)])([^@/\\s][^@/\\r\\n]{0,255})@[\\w\\[]"),
			new Shape("://", "/bot(\\d{1,20}:[\\w-]{16,256})"),
			new Shape("=",
					"(?i)(?:[?&;](?:pass|credentials?)=|[?&](?:code|auth|jwt)=(?=[^&\\s]{6}))([^&;\\s\"'\\[]{1,4096})"),
			new Shape(": ", "(?i)^[\\w-]{0,40}(?:password|secret|api-?key|token): {1,8}(\\S{1,4096})$"),
			new Shape("--", "(?i)--(?:password|token|secret|api-key) {1,8}([^\\s-]\\S{0,4096})"),
			new Shape("</", "(?i)<\\w{0,40}(?:password|secret|token|apikey)>([^<]{1,4096})</"),
			new Shape("eyj", "\\b(eyJ[\\w-]{8,8192}+\\.eyJ[\\w-]{4,8192}+\\.[\\w-]{4,2048})"),
			new Shape("_", "\\b((?:gh[pousr]|github_pat|[sr]k_live|[sr]k_test|whsec)_\\w{10,256})"),
			new Shape("xox", "\\b(xox[abps]-[\\w-]{10,256})"));

	private static final Pattern JSON_MEMBER = Pattern.compile(
			"\"([^\"\\\\]{1,80})\"\\s{0,8}:\\s{0,8}(?:\"((?:[^\"\\\\]++|\\\\.)++)\"|(\\d++|[\\[{].{1,4096}))",
			Pattern.DOTALL);

	private SecretTexts() {
	}

	static List<String> findIn(String text) {
		if (text.length() < SHORTEST) {
			return List.of();
		}
		List<String> found = new ArrayList<>(0);
		String lower = text.toLowerCase(Locale.ROOT);
		for (Shape shape : SHAPES) {
			if (lower.contains(shape.marker())) {
				shape.pattern().matcher(text).results().forEach((match) -> found.add(match.group(1)));
			}
		}
		if (text.contains("@")) {
			LONE_WORD.matcher(text)
				.results()
				.filter((url) -> takesToken(url.group(1).toLowerCase(Locale.ROOT)))
				.forEach((url) -> found.add(url.group(2)));
		}
		Matcher member = text.contains("\"") ? JSON_MEMBER.matcher(text) : null;
		for (int from = 0; member != null && member.find(from); from = member.end(1) + 1) {
			if (SecretPolicy.isSecretName(member.group(1), KeyId.of(member.group(1)), SecretScope.OUTPUT)) {
				found.add(member.group((member.group(2) != null) ? 2 : 3));
			}
		}
		return found;
	}

	/**
	 * A mistyped scheme counts too, since the error that it causes quotes the URL.
	 */
	private static boolean takesToken(String scheme) {
		return TOKEN_SCHEMES.stream().anyMatch((known) -> known.equals(scheme) || Spelling.isSlipFor(scheme, known));
	}

	/**
	 * One way to write a secret.
	 *
	 * @param marker what such a text holds in lower case, which is quicker to look for
	 * @param pattern has the secret as its first group
	 */
	private record Shape(String marker, Pattern pattern) {

		Shape(String marker, String pattern) {
			this(marker, Pattern.compile(pattern));
		}

	}

}
