package dev.liveconf.format.ini;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Reads INI line by line.
 */
final class IniReader {

	private static final Pattern LOOKS_LIKE_KEY = Pattern
		.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. \\t\\[\\]-]*+(?:=(?!=)|:\\s)");

	private final ConfigInput input;

	private final String text;

	private final IniSections sections;

	private final List<Assignment> assignments = new ArrayList<>();

	private final Map<String, Integer> sectionEnds = new LinkedHashMap<>();

	/**
	 * The path of the current section, or {@code null} after a broken header.
	 */
	private @Nullable KeyPath section = KeyPath.ROOT;

	private int next;

	IniReader(ConfigInput input) {
		this.input = input;
		this.text = input.text();
		this.sections = new IniSections(input);
	}

	ConfigNode.Table read() {
		while (this.next < this.text.length()) {
			int lineStart = this.next;
			int start = TextOffsets.skipSpaces(this.text, lineStart);
			int end = TextOffsets.endOfLine(this.text, start);
			this.next = TextOffsets.nextLine(this.text, end);
			if (start < end && this.text.charAt(start) == '[' && !isBracketedKey(start, end)) {
				readHeader(start, end);
			}
			else if (start < end && !isComment(start)) {
				readKey(lineStart, start, end);
			}
			if (this.assignments.size() > Limits.VALUES || this.sectionEnds.size() > Limits.VALUES) {
				this.input.error(this.input.positionAt(start), Limits.TOO_MANY_VALUES, null);
				return new IniSections(this.input).toTable();
			}
		}
		return this.sections.toTable();
	}

	/**
	 * Return every assignment that was read, in file order.
	 */
	List<Assignment> assignments() {
		return this.assignments;
	}

	/**
	 * Return, for each section, the offset after its last line. The top of the file is
	 * there only if it has keys.
	 */
	Map<String, Integer> sectionEnds() {
		return this.sectionEnds;
	}

	private boolean isComment(int offset) {
		return this.text.charAt(offset) == ';' || this.text.charAt(offset) == '#';
	}

	/**
	 * Return whether a line is {@code [/a/b] = c}, a key in brackets.
	 */
	private boolean isBracketedKey(int start, int end) {
		int close = IniSyntax.endOfHeader(this.text, start, end);
		int after = (close >= 0) ? TextOffsets.skipSpaces(this.text, close + 1) : end;
		return after < end && "=.[".indexOf(this.text.charAt(after)) >= 0;
	}

	private void readHeader(int start, int end) {
		int close = IniSyntax.endOfHeader(this.text, start, end);
		if (close < 0) {
			refuseHeader(start, "the section header is not closed");
			return;
		}
		int after = TextOffsets.skipSpaces(this.text, close + 1);
		if (after < end && !isComment(after)) {
			refuseHeader(after, "there is text after the section header");
			return;
		}
		this.section = IniSyntax.section(this.text.substring(start + 1, close));
		if (this.section == null) {
			refuseHeader(start, "the section has no valid name");
			return;
		}
		this.sections.open(this.section, this.input.positionAt(start));
		this.sectionEnds.put(this.section.toString(), this.next);
	}

	private void refuseHeader(int offset, String reason) {
		this.section = null;
		this.input.error(this.input.positionAt(offset), reason, null);
	}

	private void readKey(int lineStart, int start, int end) {
		int separator = IniSyntax.separator(this.text, start, end);
		int keyEnd = (separator >= 0) ? TextOffsets.trimEnd(this.text, start, separator)
				: IniSyntax.endOfValue(this.text, start, end);
		String written = this.text.substring(start, keyEnd);
		String key = IniSyntax.key(IniSyntax.unquote(written));
		if (mayBeJoined(lineStart, separator >= 0)) {
			this.input.error(this.input.positionAt(start),
					"this line could be a new key, or more of the value above it, which ends in a backslash",
					"For a new key, put an empty line before it. For more of the value, join the lines without the backslash.");
			return;
		}
		if (written.isEmpty()
				|| (separator < 0 && (!key.equals(written) || written.startsWith("!") || written.startsWith("```")))) {
			refuseLine(start, written);
			return;
		}
		int valueStart = (separator >= 0) ? TextOffsets.skipSpaces(this.text, separator + 1) : keyEnd;
		int valueEnd = (separator >= 0) ? IniSyntax.endOfValue(this.text, valueStart, end) : keyEnd;
		Position position = this.input.positionAt((separator >= 0) ? valueStart : start);
		String value = (separator >= 0) ? IniSyntax.unquote(this.text.substring(valueStart, valueEnd)) : "true";
		if (IniSyntax.reliesOnEscapes(this.text.substring(valueStart, valueEnd))) {
			this.input.error(position, "a backslash does not escape a quote here",
					"Put the value in single quotes, without the backslashes.");
		}
		if (separator >= 0 && mayContinue()) {
			StringBuilder lines = new StringBuilder(value);
			valueEnd = readContinuation(lines, start - lineStart, valueEnd);
			value = lines.toString();
		}
		if (this.section != null) {
			String member = this.sections.add(this.section, key, new ConfigNode.Value(value, position));
			String prefix = this.section.toString();
			String dot = (prefix.isEmpty() || member.startsWith("[")) ? "" : ".";
			this.assignments.add(new Assignment(prefix + dot + member, lineStart, valueStart, valueEnd, this.next));
			this.sectionEnds.put(prefix, this.next);
		}
	}

	/**
	 * Return whether the line above ends as systemd and git continue one, and not as a
	 * Windows path does.
	 */
	private boolean mayBeJoined(int lineStart, boolean isAssignment) {
		Assignment above = this.assignments.isEmpty() ? null : this.assignments.get(this.assignments.size() - 1);
		if (above == null || above.end() != lineStart || above.valueEnd() - above.valueStart() < 2
				|| this.text.charAt(above.valueEnd() - 1) != '\\'
				|| above.valueEnd() != TextOffsets.endOfLine(this.text, above.valueEnd())) {
			return false;
		}
		char before = this.text.charAt(above.valueEnd() - 2);
		boolean path = before == ':' || this.text.indexOf('\\', above.valueStart()) < above.valueEnd() - 1;
		return TextOffsets.isSpace(before) || !(isAssignment || path);
	}

	/**
	 * Return whether the next line is indented, blank or a comment.
	 */
	private boolean mayContinue() {
		return this.next < this.text.length() && (this.text.charAt(this.next) <= ' ' || isComment(this.next));
	}

	private void refuseLine(int start, String written) {
		if (written.startsWith("!include")) {
			this.input.error(this.input.positionAt(start), "!include and !includedir are not followed",
					"Remove the line, and name the files in spring.config.import.");
		}
		else {
			this.input.error(this.input.positionAt(start),
					written.isEmpty() ? "the line has no key" : "expected key = value", null);
		}
	}

	/**
	 * Add the lines that are indented deeper than their key to its value.
	 * @return where the value ends
	 */
	private int readContinuation(StringBuilder value, int keyIndent, int firstEnd) {
		boolean begun = !value.isEmpty();
		int valueEnd = firstEnd;
		int blanks = 0;
		for (int line = this.next; line < this.text.length(); line = TextOffsets.nextLine(this.text, line)) {
			int start = TextOffsets.skipSpaces(this.text, line);
			int end = TextOffsets.endOfLine(this.text, start);
			if (start == end || isComment(start)) {
				blanks += (start == end) ? 1 : 0;
				continue;
			}
			if (start - line <= keyIndent) {
				break;
			}
			if (begun && LOOKS_LIKE_KEY.matcher(this.text).region(start, end).lookingAt()) {
				this.input.error(this.input.positionAt(start),
						"this line could be a new key, or more of the value above it",
						"For a new key, indent it like the one above. For more of the value, start that value on the line after its key.");
				break;
			}
			valueEnd = IniSyntax.endOfValue(this.text, start, end);
			value.append(value.isEmpty() ? "" : "\n".repeat(blanks + 1)).append(this.text, start, valueEnd);
			blanks = 0;
			this.next = TextOffsets.nextLine(this.text, end);
		}
		return valueEnd;
	}

}
