package dev.liveconf.format.toml;

import java.util.ArrayList;
import java.util.List;

import org.springframework.util.StringUtils;

/**
 * A stretch of a TOML text that may be a document by itself. tomlj holds all tokens and a
 * syntax tree until it has parsed a text, which for a large file keeps the garbage
 * collector copying them.
 *
 * @param text its text
 * @param linesBefore how many lines are above it
 */
record TomlPart(String text, int linesBefore) {

	/**
	 * Cut a text before lines that look like headers. A cut inside a string or an array
	 * leaves that unclosed, so it cannot go unnoticed.
	 * @param size the fewest characters in any part but the last
	 */
	static List<TomlPart> cut(String text, int size) {
		List<TomlPart> parts = new ArrayList<>();
		int lines = 0;
		for (int start = 0; start < text.length();) {
			String part = text.substring(start, endOfPart(text, start + size - 1, size));
			parts.add(new TomlPart(part, lines));
			lines += StringUtils.countOccurrencesOf(part, "\n");
			start += part.length();
		}
		return parts;
	}

	/**
	 * Choose the outermost header within reach, or else the next. An item of a list must
	 * stay with the tables inside it.
	 */
	private static int endOfPart(String text, int from, int reach) {
		int end = text.length();
		int fewestDots = Integer.MAX_VALUE;
		int at = text.indexOf("\n[", from);
		while (at >= 0 && (end == text.length() || at < from + reach)) {
			int dots = 0;
			for (int i = at + 1; i < text.length() && text.charAt(i) != ']' && text.charAt(i) != '\n'; i++) {
				dots += (text.charAt(i) == '.') ? 1 : 0;
			}
			if (dots < fewestDots) {
				fewestDots = dots;
				end = at + 1;
			}
			at = text.indexOf("\n[", at + 1);
		}
		return end;
	}

}
