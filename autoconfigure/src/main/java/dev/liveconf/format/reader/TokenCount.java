package dev.liveconf.format.reader;

import java.util.stream.IntStream;

import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Sizes up TOML or HOCON before its library builds a tree, which for millions of tiny
 * tokens would exhaust the heap.
 */
public final class TokenCount {

	private static final String PUNCTUATION = "=:,.[]{}\n";

	private final String text;

	private int tokens;

	private TokenCount(String text) {
		this.text = text;
	}

	/**
	 * Return the limit that a text is past, or {@code null}.
	 */
	public static @Nullable String excess(String text) {
		return (text.length() > Limits.VALUES) ? new TokenCount(text).scan() : null;
	}

	private @Nullable String scan() {
		int dots = 0;
		int commas = 0;
		int assignments = 0;
		boolean inWord = false;
		for (int i = 0; i < this.text.length() && this.tokens <= Limits.TOKENS; i++) {
			char ch = this.text.charAt(i);
			boolean opens = ch == '"' || ch == '\'' || ch == '#';
			boolean word = !opens && PUNCTUATION.indexOf(ch) < 0 && ch > ' ';
			boolean startsToken = word ? !inWord : ch > ' ' || ch == '\n';
			this.tokens += startsToken ? 1 : 0;
			inWord = word;
			if (opens) {
				int end = endOfText(this.text, i);
				this.tokens += (int) IntStream.range(i, end)
					.map(this.text::charAt)
					.filter((inner) -> inner == '\\' || inner == '\n')
					.count();
				i = end - 1;
			}
			if (ch == '.') {
				dots++;
			}
			else if (ch == '\n' || ch == ',' || ch == '=' || ch == ':') {
				dots = 0;
			}
			commas += (ch == ',') ? 1 : 0;
			assignments += (ch == '=') ? 1 : 0;
			if (dots > Limits.DEPTH || Math.max(commas, assignments) > Limits.VALUES) {
				return (dots > Limits.DEPTH) ? Limits.TOO_DEEP : Limits.TOO_MANY_VALUES;
			}
		}
		return (this.tokens > Limits.TOKENS) ? Limits.TOO_MANY_TOKENS : null;
	}

	/**
	 * Return the offset after a string or comment. One that must end on its line does.
	 */
	public static int endOfText(String text, int start) {
		char opening = text.charAt(start);
		boolean block = opening != '#' && start + 2 < text.length() && text.charAt(start + 1) == opening
				&& text.charAt(start + 2) == opening;
		int quotes = 0;
		for (int i = start + (block ? 3 : 1); i < text.length(); i++) {
			char ch = text.charAt(i);
			if (block ? quotes >= 3 && ch != opening : ch == '\n') {
				return i;
			}
			if (ch == opening && !block && opening != '#') {
				return i + 1;
			}
			quotes = (ch == opening) ? quotes + 1 : 0;
			i += (ch == '\\' && opening == '"' && !text.startsWith("\n", i + 1)) ? 1 : 0;
		}
		return text.length();
	}

}
