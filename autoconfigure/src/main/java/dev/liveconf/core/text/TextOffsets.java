package dev.liveconf.core.text;

/**
 * Finds lines and spaces in a text, whatever its line ends.
 */
public final class TextOffsets {

	private TextOffsets() {
	}

	/**
	 * Return the offset at which the line with the given offset starts.
	 */
	public static int startOfLine(String text, int offset) {
		int start = offset;
		while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
			start--;
		}
		return start;
	}

	/**
	 * Return the offset at which the line with the given offset ends.
	 */
	public static int endOfLine(String text, int offset) {
		int end = offset;
		while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
			end++;
		}
		return end;
	}

	/**
	 * Return the offset of the next line.
	 */
	public static int nextLine(String text, int offset) {
		int end = endOfLine(text, offset);
		return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
	}

	/**
	 * Return the first offset from the given one that is not a space or a tab.
	 */
	public static int skipSpaces(String text, int offset) {
		int next = offset;
		while (next < text.length() && isSpace(text.charAt(next))) {
			next++;
		}
		return next;
	}

	/**
	 * Return the end of a range without its trailing spaces and tabs.
	 */
	public static int trimEnd(String text, int start, int end) {
		int trimmed = end;
		while (trimmed > start && isSpace(text.charAt(trimmed - 1))) {
			trimmed--;
		}
		return trimmed;
	}

	/**
	 * Return whether a character is a space, a tab, or the no-break space that comes with
	 * text pasted from a web page.
	 */
	public static boolean isSpace(char ch) {
		return ch == ' ' || ch == '\t' || ch == '\u00A0';
	}

}
