package dev.liveconf.edit;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

import dev.liveconf.core.text.Printable;
import dev.liveconf.format.ini.IniSyntax;

/**
 * Writes single values so that nothing in them can end the value.
 */
final class Quoting {

	private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9]\\d{0,17}");

	private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,7}\\.\\d{1,15}");

	private static final Pattern PLAIN_YAML = Pattern.compile(
			"(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\p{N}_./ -]*(?<! )|\\d+(?:[a-df-np-wyzKMGT][a-zB]*)");

	private Quoting() {
	}

	/**
	 * Return text as a number or boolean, if that has exactly the same text.
	 */
	static Object typed(String text) {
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
	static boolean isBare(Object value) {
		return (value instanceof Number || value instanceof Boolean) && !(typed(value.toString()) instanceof String);
	}

	/**
	 * Return a value for JSON, TOML or HOCON.
	 */
	static String json(Object value) {
		return isBare(value) ? value.toString() : quoted(value.toString());
	}

	/**
	 * Return text in double quotes, with escapes that JSON, TOML and YAML all have.
	 */
	static String quoted(String text) {
		return "\"" + Printable.of(text.replace("\\", "\\\\").replace("\"", "\\\"")).replace("\uFEFF", "\\ufeff")
				+ "\"";
	}

	static String yaml(Object value) {
		return (isBare(value) || PLAIN_YAML.matcher(value.toString()).matches()) ? value.toString()
				: quoted(value.toString());
	}

	static String properties(String text, boolean key) {
		StringBuilder escaped = new StringBuilder();
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			if (ch == '\\' || ((key || i == 0) && " =:#!".indexOf(ch) >= 0)) {
				escaped.append('\\').append(ch);
			}
			else {
				escaped.append((ch > '~') ? String.format("\\u%04x", (int) ch) : Printable.of(String.valueOf(ch)));
			}
		}
		return escaped.toString();
	}

	/**
	 * Return an INI value, which may be lines that are indented under its key.
	 */
	static String ini(String text, String indent, String newline) {
		if (text.indexOf('\n') >= 0) {
			return newline + text.lines()
				.map((line) -> line.isEmpty() ? "" : indent + "    " + line)
				.collect(Collectors.joining(newline));
		}
		return IniSyntax.isBare(text) ? text : (text.indexOf('"') < 0) ? "\"" + text + "\"" : "'" + text + "'";
	}

	static String dotenv(String text) {
		if (text.matches("[\\w./:@,+*-]*")) {
			return text;
		}
		// Compose leaves a dollar sign alone only in single quotes.
		if (text.indexOf('$') >= 0 && !text.contains("${")
				&& text.chars().noneMatch((ch) -> ch == '\'' || ch == '\\' || ch < ' ')) {
			return "'" + text + "'";
		}
		return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r") + "\"";
	}

}
