package dev.liveconf.core.text;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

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
		BitSet closed = new BitSet();
		Deque<Integer> open = new ArrayDeque<>();
		for (int i = 0; i < text.length(); i++) {
			if (text.charAt(i) == '{') {
				open.push(i);
			}
			else if (text.charAt(i) == '}' && !open.isEmpty()) {
				closed.set(open.pop());
			}
		}
		StringBuilder escaped = new StringBuilder();
		for (int i = 0; i < text.length(); i++) {
			escaped.append((text.charAt(i) == '$' && closed.get(i + 1)) ? "\\$" : text.substring(i, i + 1));
		}
		return escaped.toString();
	}

}
