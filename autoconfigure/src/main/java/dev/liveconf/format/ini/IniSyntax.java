package dev.liveconf.format.ini;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the parts of one INI line.
 */
final class IniSyntax {

	private static final Pattern SECTION_PART = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\"]+)");

	private static final Pattern SPACES = Pattern.compile("[ \\t\\u00A0]+");

	private IniSyntax() {
	}

	/**
	 * Return where a value that starts at an offset ends, before any comment and with any
	 * quotes.
	 */
	static int endOfValue(String text, int start, int lineEnd) {
		char first = (start < lineEnd) ? text.charAt(start) : ' ';
		if (first == '"' || first == '\'') {
			int close = indexOf(text, first, start + 1, lineEnd);
			int after = (close >= 0) ? TextOffsets.skipSpaces(text, close + 1) : -1;
			if (close >= 0 && (after >= lineEnd || text.charAt(after) == ';' || text.charAt(after) == '#')) {
				return close + 1;
			}
		}
		int end = start;
		while (end < lineEnd && !startsComment(text, end, lineEnd)) {
			end++;
		}
		return TextOffsets.trimEnd(text, start, end);
	}

	private static boolean startsComment(String text, int offset, int lineEnd) {
		char ch = text.charAt(offset);
		if ((ch != ';' && ch != '#') || offset == 0 || !TextOffsets.isSpace(text.charAt(offset - 1))) {
			return false;
		}
		return ch == ';' || (offset + 1 < lineEnd && TextOffsets.isSpace(text.charAt(offset + 1)));
	}

	/**
	 * Return whether a value is in double quotes only if a backslash escapes a quote, as
	 * it does for git.
	 */
	static boolean reliesOnEscapes(String value) {
		int close = value.startsWith("\"") ? value.indexOf('"', 1) : -1;
		return close > 0 && close < value.length() - 1 && value.charAt(close - 1) == '\\';
	}

	/**
	 * Take the quotes off a value that is wholly inside one pair.
	 */
	static String unquote(String value) {
		boolean quoted = value.length() >= 2 && (value.charAt(0) == '"' || value.charAt(0) == '\'')
				&& value.indexOf(value.charAt(0), 1) == value.length() - 1;
		return quoted ? value.substring(1, value.length() - 1) : value;
	}

	/**
	 * Return whether text reads back as itself when written after {@code key = }.
	 */
	static boolean isBare(String text) {
		String line = "= " + text;
		return text.equals(text.strip()) && TextOffsets.skipSpaces(text, 0) == 0
				&& endOfValue(line, 2, line.length()) == line.length() && unquote(text).equals(text)
				&& !reliesOnEscapes(text);
	}

	/**
	 * Return the first {@code =} or {@code :} outside brackets, or -1.
	 */
	static int separator(String text, int start, int lineEnd) {
		int open = 0;
		for (int i = start; i < lineEnd && !startsComment(text, i, lineEnd); i++) {
			char ch = text.charAt(i);
			if (ch == '[') {
				open++;
			}
			else if (ch == ']') {
				open--;
			}
			if (open <= 0 && (ch == '=' || ch == ':')) {
				return i;
			}
		}
		return -1;
	}

	/**
	 * Return a key as a path. A space is a word break, except inside brackets.
	 */
	static String key(String written) {
		if (written.indexOf(' ') < 0 && written.indexOf('\t') < 0) {
			return written;
		}
		int bracket = written.indexOf('[');
		return (bracket < 0) ? SPACES.matcher(written).replaceAll("-")
				: key(written.substring(0, bracket).strip()) + written.substring(bracket);
	}

	/**
	 * Return the path of a header such as {@code a.b}, {@code a "b"} or
	 * {@code a."b | c".d}, or {@code null} if it is malformed.
	 */
	static @Nullable KeyPath section(String header) {
		KeyPath path = KeyPath.ROOT;
		Matcher part = SECTION_PART.matcher(header);
		for (int next = 0; next < header.length() && path.depth() <= Limits.DEPTH; next = part.end()) {
			if (!part.region(next, header.length()).lookingAt()) {
				return null;
			}
			String words = (part.group(2) != null) ? part.group(2).strip() : "";
			words = (next > 0 && words.startsWith(".")) ? words.substring(1) : words;
			words = (part.end() < header.length() && words.endsWith(".")) ? words.substring(0, words.length() - 1)
					: words;
			if (part.group(1) != null) {
				path = path.key(part.group(1).replaceAll("\\\\([\"\\\\])", "$1"));
			}
			else if (!words.isEmpty()) {
				path = path.resolve(key(words));
			}
		}
		return (path.depth() > 0) ? path : null;
	}

	/**
	 * Return the bracket that closes a header, or -1.
	 */
	static int endOfHeader(String text, int start, int lineEnd) {
		int open = 0;
		boolean quoted = false;
		for (int i = start; i < lineEnd; i++) {
			char ch = text.charAt(i);
			if (quoted && ch == '\\') {
				i++;
			}
			else if (ch == '"') {
				quoted = !quoted;
			}
			else if (!quoted && ch == '[') {
				open++;
			}
			else if (!quoted && ch == ']' && --open == 0) {
				return i;
			}
		}
		return -1;
	}

	private static int indexOf(String text, char ch, int start, int end) {
		for (int i = start; i < end; i++) {
			if (text.charAt(i) == ch) {
				return i;
			}
		}
		return -1;
	}

}
