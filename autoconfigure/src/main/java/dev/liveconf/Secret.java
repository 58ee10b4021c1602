package dev.liveconf;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * A bindable value that does not show itself. A key bound to this type is hidden in
 * everything that liveconf prints, whatever its name.
 */
public final class Secret {

	private final String value;

	private Secret(String value) {
		this.value = value;
	}

	/**
	 * Wrap a value.
	 * @param value the text to hide
	 * @return the secret
	 */
	public static Secret of(String value) {
		return new Secret(Objects.requireNonNull(value, "'value' must not be null"));
	}

	/**
	 * Return the hidden text.
	 * @return the text
	 */
	public String reveal() {
		return this.value;
	}

	/**
	 * Compare in a time that does not depend on where two secrets differ.
	 */
	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof Secret secret && MessageDigest.isEqual(this.value.getBytes(StandardCharsets.UTF_8),
				secret.value.getBytes(StandardCharsets.UTF_8));
	}

	/**
	 * Return a constant, because hash codes get printed and would help to guess the text.
	 */
	@Override
	public int hashCode() {
		return 1;
	}

	@Override
	public String toString() {
		return "******";
	}

}
