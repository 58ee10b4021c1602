package dev.liveconf.core.secret;

import java.util.Arrays;
import java.util.Collection;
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
 * Takes secrets out of text that others wrote, such as an exception's message.
 */
public final class Redactor {

	public static final Redactor CREDENTIALS_ONLY = new Redactor(List.of());

	private static final int SHORT = 4;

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
			.filter((piece) -> piece.length() >= SHORT);
		return Stream.of(Stream.of(secret), pieces, SecretPolicy.secretsIn(secret, SecretScope.OUTPUT).stream())
			.flatMap((part) -> part);
	}

	public String redact(String text) {
		String result = text;
		for (String secret : this.secrets) {
			result = hide(result, secret);
		}
		for (String credential : SecretPolicy.secretsIn(result, SecretScope.OUTPUT)) {
			result = hide(result, credential);
		}
		return result;
	}

	private static String hide(String text, String secret) {
		if (secret.length() >= SHORT) {
			return text.replace(secret, SecretPolicy.MASK);
		}
		return text.replaceAll("(?<![\\w*])" + Pattern.quote(secret) + "(?![\\w*])", SecretPolicy.MASK);
	}

	/**
	 * Return a copy of an exception that is safe to log.
	 */
	public Throwable redact(Throwable failure) {
		List<Throwable> chain = Failures.chain(failure);
		Throwable copy = null;
		for (int i = chain.size() - 1; i >= 0; i--) {
			copy = new RedactedException(Printable.of(redact(Failures.describe(chain.get(i)))), copy);
			copy.setStackTrace(chain.get(i).getStackTrace());
		}
		return Objects.requireNonNull(copy);
	}

	/**
	 * Return a redactor for the secrets of this one and another.
	 * @param other the other
	 * @return the redactor
	 */
	public Redactor and(Redactor other) {
		return new Redactor(Stream.concat(this.secrets.stream(), other.secrets.stream()).toList());
	}

	private static final class RedactedException extends RuntimeException {

		RedactedException(String message, @Nullable Throwable cause) {
			super(message, cause);
		}

	}

}
