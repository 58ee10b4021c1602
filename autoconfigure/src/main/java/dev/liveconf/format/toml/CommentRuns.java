package dev.liveconf.format.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import dev.liveconf.format.reader.TokenCount;

/**
 * TOML with the middle of each long run of comments and blank lines folded into one line.
 * tomlj's time grows with the cube of such a run, and a file of commented-out examples
 * would take minutes.
 */
final class CommentRuns {

	private static final String MARK = "#\uFDD0";

	private static final Pattern FOLDED = Pattern.compile("(?m)^" + MARK + "(\\d+)\\r?\\n");

	private static final int LONG_RUN = 5;

	private final String source;

	private final StringBuilder builder = new StringBuilder();

	private final String text;

	private final List<String> folded = new ArrayList<>();

	/**
	 * From each line after a fold, how many lines are missing above it.
	 */
	private final NavigableMap<Integer, Integer> missing = new TreeMap<>(Map.of(0, 0));

	private int copied;

	CommentRuns(String source) {
		this.source = source;
		int runStart = 0;
		int runLength = 0;
		int line = 1;
		for (int start = 0; start < source.length();) {
			int end = endOfStatement(start);
			if (isFiller(start, end)) {
				runStart = (runLength++ == 0) ? start : runStart;
			}
			else {
				fold(runStart, start, line - runLength, runLength);
				runLength = 0;
			}
			for (; start < end; start++) {
				line += (source.charAt(start) == '\n') ? 1 : 0;
			}
		}
		fold(runStart, source.length(), line - runLength, runLength);
		this.text = this.builder.append(source, this.copied, source.length()).toString();
	}

	/**
	 * Return the offset after a line, or after all the lines that its strings span.
	 */
	private int endOfStatement(int start) {
		int i = start;
		while (i < this.source.length() && this.source.charAt(i) != '\n') {
			char ch = this.source.charAt(i);
			i = (ch == '"' || ch == '\'' || ch == '#') ? TokenCount.endOfText(this.source, i) : i + 1;
		}
		return Math.min(i + 1, this.source.length());
	}

	/**
	 * Return whether a whole line is blank or a comment, with nothing that TOML forbids.
	 */
	private boolean isFiller(int start, int end) {
		int first = start;
		while (first < end && (this.source.charAt(first) == ' ' || this.source.charAt(first) == '\t')) {
			first++;
		}
		int last = end - (this.source.startsWith("\r\n", end - 2) ? 2 : 1);
		return this.source.charAt(end - 1) == '\n'
				&& (first == last || (this.source.charAt(first) == '#' && IntStream.range(first, last)
					.map(this.source::charAt)
					.allMatch((ch) -> ch == '\t' || (ch >= ' ' && ch != 0x7F))));
	}

	private void fold(int start, int end, int firstLine, int lines) {
		if (lines < LONG_RUN) {
			return;
		}
		int from = this.source.indexOf('\n', start) + 1;
		int to = this.source.lastIndexOf('\n', end - 2) + 1;
		this.builder.append(this.source, this.copied, from)
			.append(MARK)
			.append(this.folded.size())
			.append(this.source.startsWith("\r\n", to - 2) ? "\r\n" : "\n");
		this.folded.add(this.source.substring(from, to));
		this.copied = to;
		int before = this.missing.lastEntry().getValue();
		this.missing.put(firstLine + 2 - before, before + lines - 3);
	}

	String text() {
		return this.text;
	}

	/**
	 * Return the number that a line of the folded text has in the file.
	 */
	int originalLine(int line) {
		return line + Objects.requireNonNull(this.missing.floorEntry(line)).getValue();
	}

	/**
	 * Put the folded lines back into an edited text.
	 */
	String unfold(String edited) {
		return this.folded.isEmpty() ? edited : FOLDED.matcher(edited)
			.replaceAll((mark) -> Matcher.quoteReplacement(this.folded.get(Integer.parseInt(mark.group(1)))));
	}

}
