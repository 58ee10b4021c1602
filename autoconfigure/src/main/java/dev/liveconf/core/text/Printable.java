package dev.liveconf.core.text;

/**
 * Keeps text from config files on one harmless line, so that it cannot forge a log entry
 * or drive a terminal.
 */
public final class Printable {

	private Printable() {
	}

	public static String of(String text) {
		StringBuilder result = new StringBuilder(text.length());
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			switch (ch) {
				case '\n' -> result.append("\\n");
				case '\r' -> result.append("\\r");
				case '\t' -> result.append("\\t");
				default -> result.append(isControl(ch) ? String.format("\\u%04x", (int) ch) : String.valueOf(ch));
			}
		}
		return result.toString();
	}

	public static boolean isControl(char ch) {
		int type = Character.getType(ch);
		return type == Character.CONTROL || type == Character.LINE_SEPARATOR || type == Character.PARAGRAPH_SEPARATOR
				|| (ch >= '\u202A' && ch <= '\u202E') || (ch >= '\u2066' && ch <= '\u2069');
	}

}
