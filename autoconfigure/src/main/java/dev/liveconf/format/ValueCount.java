package dev.liveconf.format;

import dev.liveconf.source.Limits;

/**
 * Estimates the values in a text before a library builds a tree of it, which for millions
 * of tiny values would exhaust the heap. Internal, not part of the SPI.
 */
public final class ValueCount {

	private ValueCount() {
	}

	/**
	 * Return whether a TOML or HOCON text may be within the limit. Outside strings and
	 * comments, each value has a separator of its own.
	 */
	public static boolean isWithinLimit(String text) {
		int assignments = 0;
		int commas = 0;
		int brackets = 0;
		for (int i = 0; i < text.length() && text.length() > Limits.VALUES; i++) {
			char ch = text.charAt(i);
			if (ch == '"' || ch == '\'' || ch == '#') {
				i = skip(text, i);
			}
			assignments += (ch == '=') ? 1 : 0;
			commas += (ch == ',') ? 1 : 0;
			brackets += (ch == '[' || ch == '{') ? 1 : 0;
		}
		return Math.max(assignments, commas) <= Limits.VALUES && brackets <= 2 * Limits.VALUES;
	}

	private static int skip(String text, int start) {
		char opening = text.charAt(start);
		String triple = String.valueOf(opening).repeat(3);
		if (opening != '#' && text.startsWith(triple, start)) {
			int end = text.indexOf(triple, start + 3);
			return (end >= 0) ? end + 2 : text.length();
		}
		int i = start + 1;
		while (i < text.length() && text.charAt(i) != '\n' && (opening == '#' || text.charAt(i) != opening)) {
			i += (opening == '"' && text.charAt(i) == '\\') ? 2 : 1;
		}
		return i;
	}

}
