package dev.liveconf.core.text;

/**
 * Changes a text, and keeps its line ends.
 */
public final class TextEdits {

	private TextEdits() {
	}

	/**
	 * Return the line end that a text uses.
	 */
	public static String newline(String text) {
		if (text.contains("\r\n")) {
			return "\r\n";
		}
		return (text.indexOf('\r') >= 0) ? "\r" : "\n";
	}

	public static String splice(String text, int start, int end, String replacement) {
		return text.substring(0, start) + replacement + text.substring(end);
	}

	/**
	 * Insert lines at the start of a line, or after a last line that has no end.
	 */
	public static String insertLines(String text, int offset, String lines) {
		boolean unended = offset > 0 && TextOffsets.startOfLine(text, offset) != offset;
		return splice(text, offset, offset, unended ? newline(text) + lines : lines + newline(text));
	}

}
