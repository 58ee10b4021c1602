package dev.liveconf.core.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Protects text from Spring's placeholder resolution.
 */
public final class PlaceholderEscapes {

	private PlaceholderEscapes() {
	}

	/**
	 * Return text that Spring resolves to exactly the given text. Spring only takes the
	 * backslash off a placeholder that is closed, so an unclosed one gets none.
	 */
	public static String escape(String text) {
		if (!text.contains("${")) {
			return text;
		}
		Map<Integer, Integer> braces = pairBraces(text);
		StringBuilder escaped = new StringBuilder();
		for (int i = 0; i < text.length(); i++) {
			escaped.append((text.charAt(i) == '$' && braces.containsKey(i + 1)) ? "\\$" : text.substring(i, i + 1));
		}
		return escaped.toString();
	}

	/**
	 * Return the offset of the closing brace for each offset of an opening one.
	 */
	public static Map<Integer, Integer> pairBraces(String text) {
		Map<Integer, Integer> pairs = new HashMap<>();
		Deque<Integer> open = new ArrayDeque<>();
		for (int i = 0; i < text.length(); i++) {
			if (text.charAt(i) == '{') {
				open.push(i);
			}
			else if (text.charAt(i) == '}' && !open.isEmpty()) {
				pairs.put(open.pop(), i);
			}
		}
		return pairs;
	}

}
