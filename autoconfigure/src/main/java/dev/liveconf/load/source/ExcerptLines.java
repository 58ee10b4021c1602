package dev.liveconf.load.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Fetches and lays out the lines that the excerpts of one report show.
 */
public final class ExcerptLines {

	/**
	 * The most characters of a line that are shown.
	 */
	public static final int WIDTH = 100;

	private static final int MAX_EXCERPTS = 200;

	private static final Pattern COMMENT = Pattern.compile("\\s(?:#|;|//|/\\*|<!--)");

	private int count;

	/**
	 * Return the line at an origin, unless there is none or the report has enough
	 * excerpts.
	 */
	public @Nullable String lineAt(ConfigOrigin origin) {
		ConfigFile file = origin.file();
		if (file == null || origin.line() < 1 || origin.line() > file.lines().size() || ++this.count > MAX_EXCERPTS) {
			return null;
		}
		return file.lines().get(origin.line() - 1);
	}

	public static String withoutComment(String text) {
		Matcher comment = COMMENT.matcher(text);
		return comment.find() ? text.substring(0, comment.start()).stripTrailing() : text;
	}

	/**
	 * Return the index in a line of a column, which counts code points from 1.
	 */
	public static int offset(String line, int column) {
		return line.offsetByCodePoints(0, Math.min(Math.max(column - 1, 0), line.codePointCount(0, line.length())));
	}

	/**
	 * Return a line under its number, and a caret under the character at an index.
	 */
	public static String render(int number, String line, int caret) {
		int at = Math.min(caret, line.length());
		int from = (line.length() > WIDTH) ? Math.max(0, at - WIDTH / 2) : 0;
		int to = Math.min(line.length(), from + WIDTH);
		String before = ((from > 0) ? "..." : "") + line.substring(from, at);
		StringBuilder text = new StringBuilder(before + line.substring(at, to) + ((to < line.length()) ? "..." : ""));
		for (int i = 0; i < text.length(); i++) {
			text.setCharAt(i, Printable.isControl(text.charAt(i)) ? ' ' : text.charAt(i));
		}
		String gutter = " ".repeat(Math.max(0, 5 - Integer.toString(number).length())) + number;
		return gutter + " | " + text.toString().stripTrailing() + "\n" + " ".repeat(gutter.length()) + " | "
				+ " ".repeat(before.codePointCount(0, before.length())) + "^";
	}

}
