package dev.liveconf.core.secret;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.text.Printable;
import dev.liveconf.core.thread.Failures;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Takes secrets out of text.
 * <p>
 * A secret such as {@code 1} or {@code password} may be in a text by chance. A mask there
 * would damage the text, and give the secret away to anyone who knows the wording. Such a
 * <em>common</em> secret is masked only where the text itself marks it, as a URL does.
 */
public final class Redactor {

	public static final Redactor CREDENTIALS_ONLY = new Redactor(List.of());

	static final String LEFT_OUT = "(the message is left out, since it may hold a secret)";

	/** Anything short, a word, or a number such as a port. */
	private static final Pattern COMMON = Pattern.compile("(?s).{1,5}|\\p{L}\\p{Ll}{0,13}|\\p{Lu}{1,14}|\\d{1,8}");

	private static final int SHORTEST_PIECE = 4;

	private final List<String> secrets;

	public Redactor(Collection<String> secrets) {
		this.secrets = secrets.stream()
			.flatMap(Redactor::parts)
			.map(String::strip)
			.filter(StringUtils::hasText)
			.distinct()
			.sorted(Comparator.comparingInt(String::length).reversed())
			.toList();
	}

	private static Stream<String> parts(String secret) {
		// A list converter quotes one item, and a parser one line.
		Stream<String> pieces = Arrays.stream(StringUtils.tokenizeToStringArray(secret, ",\r\n"))
			.filter((piece) -> piece.length() >= SHORTEST_PIECE);
		return Stream.of(Stream.of(secret), pieces, credentialsIn(secret).stream()).flatMap((part) -> part);
	}

	/**
	 * Return a text that is not secret as a whole, such as an ordinary value or a file's
	 * name, with a mask for each secret that it plainly holds.
	 */
	public String mask(String text) {
		String result = text;
		for (String secret : this.secrets) {
			if (!isCommon(secret)) {
				result = result.replace(secret, SecretPolicy.MASK);
			}
		}
		for (String credential : credentialsIn(result)) {
			result = isCommon(credential) ? maskWhereMarked(result, credential)
					: result.replace(credential, SecretPolicy.MASK);
		}
		return result;
	}

	/**
	 * Mask those occurrences of a credential without which the text has one fewer.
	 */
	private static String maskWhereMarked(String text, String credential) {
		String result = text;
		for (int at = result.lastIndexOf(credential); at >= 0; at = result.lastIndexOf(credential, at - 1)) {
			String masked = result.substring(0, at) + SecretPolicy.MASK + result.substring(at + credential.length());
			if (Collections.frequency(credentialsIn(masked), SecretPolicy.MASK) > Collections
				.frequency(credentialsIn(result), SecretPolicy.MASK)) {
				result = masked;
			}
		}
		return result;
	}

	/**
	 * Return a message that other code has written, without secrets. It is left out if it
	 * may hold a common secret.
	 */
	public String redact(String message) {
		String masked = mask(message);
		boolean inDoubt = Stream.concat(this.secrets.stream(), credentialsIn(message).stream())
			.anyMatch((secret) -> isCommon(secret) && mayHold(masked, secret));
		return inDoubt ? LEFT_OUT : masked;
	}

	/**
	 * Return a copy of an exception that is safe to log.
	 */
	public Throwable redact(Throwable failure) {
		List<Throwable> chain = Failures.chain(failure);
		Throwable copy = null;
		for (int i = chain.size() - 1; i >= 0; i--) {
			copy = new RedactedException(Printable.of(describe(chain.get(i))), copy);
			copy.setStackTrace(chain.get(i).getStackTrace());
		}
		return Objects.requireNonNull(copy);
	}

	private String describe(Throwable failure) {
		String message = Failures.message(failure);
		return failure.getClass().getName() + ((message != null) ? ": " + redact(message) : "");
	}

	/**
	 * Return what an exception's message says without secrets or, failing that, its
	 * class.
	 */
	public String reason(Throwable failure) {
		String message = Failures.message(failure);
		String name = failure.getClass().getSimpleName();
		if (!StringUtils.hasText(message)) {
			return name;
		}
		String redacted = redact(message);
		return redacted.equals(LEFT_OUT) ? name + " " + LEFT_OUT : redacted;
	}

	/**
	 * Return a redactor for the secrets of this one and another.
	 * @param other the other
	 * @return the redactor
	 */
	public Redactor and(Redactor other) {
		return new Redactor(Stream.concat(this.secrets.stream(), other.secrets.stream()).toList());
	}

	private static List<String> credentialsIn(String text) {
		return SecretPolicy.secretsIn(text, SecretScope.OUTPUT);
	}

	private static boolean isCommon(String secret) {
		return COMMON.matcher(secret).matches();
	}

	/**
	 * The shortest secrets are in nearly any text, so they count only as words. A number
	 * between dots, as in an address or a version, is part of a longer word.
	 */
	private static boolean mayHold(String text, String secret) {
		if (secret.length() >= SHORTEST_PIECE) {
			return text.contains(secret);
		}
		return Pattern.compile("(?<![\\p{L}\\d*]|\\d\\.)" + Pattern.quote(secret) + "(?![\\p{L}\\d*]|\\.\\d)")
			.matcher(text)
			.find();
	}

	private static final class RedactedException extends RuntimeException {

		RedactedException(String message, @Nullable Throwable cause) {
			super(message, cause);
		}

	}

}
