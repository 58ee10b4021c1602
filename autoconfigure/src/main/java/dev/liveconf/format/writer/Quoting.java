package dev.liveconf.format.writer;

import java.util.regex.Pattern;

import dev.liveconf.core.text.Printable;

/**
 * Writes single values in the ways that several formats share, so that nothing in a value
 * can end it.
 */
public final class Quoting {

	private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9]\\d{0,17}");

	private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,7}\\.\\d{1,15}");

	private Quoting() {
	}

	/**
	 * Return text as a number or boolean, if that has exactly the same text.
	 */
	public static Object typed(String text) {
		if (text.equals("true") || text.equals("false")) {
			return Boolean.valueOf(text);
		}
		if (DECIMAL.matcher(text).matches() && Double.valueOf(text).toString().equals(text)) {
			return Double.valueOf(text);
		}
		return WHOLE_NUMBER.matcher(text).matches() ? Long.valueOf(text) : text;
	}

	/**
	 * Return whether every format reads a value's text back as the same value.
	 */
	public static boolean isBare(Object value) {
		return (value instanceof Number || value instanceof Boolean) && !(typed(value.toString()) instanceof String);
	}

	/**
	 * Return a number or boolean as it is, and anything else in double quotes.
	 */
	public static String literal(Object value) {
		return isBare(value) ? value.toString() : quoted(value.toString());
	}

	/**
	 * Return text in double quotes, with escapes that JSON, TOML and YAML all have.
	 */
	public static String quoted(String text) {
		return "\"" + Printable.of(text.replace("\\", "\\\\").replace("\"", "\\\"")).replace("\uFEFF", "\\ufeff")
				+ "\"";
	}

}
