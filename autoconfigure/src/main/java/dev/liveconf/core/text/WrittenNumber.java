package dev.liveconf.core.text;

import java.math.BigDecimal;

/**
 * A number that remembers how it was written, such as {@code 1.10} or {@code 01234}.
 * Spring converts a number to text and to {@link BigDecimal} through {@link #toString()},
 * so both get what the file says.
 */
public final class WrittenNumber extends BigDecimal {

	private static final long serialVersionUID = 1L;

	private final String text;

	private final Number plain;

	private WrittenNumber(String text, Number plain) {
		super(text);
		this.text = text;
		this.plain = plain;
	}

	/**
	 * Return a number whose text form is the given one.
	 * @param plain the number as its format's parser gives it
	 */
	public static Number of(String text, Number plain) {
		try {
			boolean losesText = (plain instanceof Double || plain instanceof Integer || plain instanceof Long)
					&& !plain.toString().equals(text);
			// Converting a huge exponent to a whole number would never end.
			boolean keepsText = losesText && Math.abs(new BigDecimal(text).scale()) <= Double.MAX_EXPONENT;
			return keepsText ? new WrittenNumber(text, plain) : plain;
		}
		catch (NumberFormatException ex) {
			return plain;
		}
	}

	/**
	 * Return a value with any written form dropped, as an untyped property and the
	 * fingerprint take it.
	 */
	public static Object plain(Object value) {
		return (value instanceof WrittenNumber written) ? written.plain : value;
	}

	@Override
	public String toString() {
		return this.text;
	}

}
