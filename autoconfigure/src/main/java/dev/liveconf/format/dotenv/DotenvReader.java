package dev.liveconf.format.dotenv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.core.text.PlaceholderEscapes;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.load.source.Limits;

/**
 * Reads a .env file.
 */
final class DotenvReader {

	private static final String EXPORT = "export";

	private final ConfigInput input;

	private final String text;

	private final List<ConfigNode.Value> values = new ArrayList<>();

	private final List<Assignment> assignments = new ArrayList<>();

	DotenvReader(ConfigInput input) {
		this.input = input;
		this.text = input.text();
	}

	ConfigNode.Table read() {
		int line = 0;
		while (line < this.text.length()) {
			line = readLine(line);
			if (this.assignments.size() > Limits.VALUES) {
				this.input.error(this.input.positionAt(line), Limits.TOO_MANY_VALUES, null);
				return new ConfigNode.Table(List.of(), this.input.position(1, 1));
			}
		}
		return new ConfigNode.Table(interpolate(), this.input.position(1, 1));
	}

	private List<ConfigNode.Member> interpolate() {
		Interpolation interpolation = new Interpolation(this.input, this.assignments);
		Map<String, ConfigNode.Member> members = new LinkedHashMap<>();
		for (int i = 0; i < this.assignments.size(); i++) {
			String name = this.assignments.get(i).key();
			Position position = this.values.get(i).position();
			Object value = interpolation.next(name, this.values.get(i).value().toString(), position);
			members.put(name, new ConfigNode.Member(name, true, new ConfigNode.Value(value, position)));
		}
		return new ArrayList<>(members.values());
	}

	/**
	 * Return every assignment that was read, in file order.
	 */
	List<Assignment> assignments() {
		return this.assignments;
	}

	/**
	 * Read the assignment that starts on a line.
	 * @return the offset of the line after it
	 */
	private int readLine(int lineStart) {
		int start = TextOffsets.skipSpaces(this.text, lineStart);
		int afterExport = this.text.startsWith(EXPORT, start)
				? TextOffsets.skipSpaces(this.text, start + EXPORT.length()) : start;
		start = (afterExport > start + EXPORT.length() && isNamePart(afterExport)) ? afterExport : start;
		int nameEnd = start;
		while (isNamePart(nameEnd)) {
			nameEnd++;
		}
		int separator = TextOffsets.skipSpaces(this.text, nameEnd);
		// A name alone passes the real variable through, and that one wins here anyway.
		if (endsLine(separator)) {
			return TextOffsets.nextLine(this.text, separator);
		}
		if (nameEnd == start || (this.text.charAt(separator) != '=' && this.text.charAt(separator) != ':')) {
			this.input.error(this.input.positionAt(separator), "expected NAME=value", null);
			return TextOffsets.nextLine(this.text, separator);
		}
		return readValue(this.text.substring(start, nameEnd), lineStart,
				TextOffsets.skipSpaces(this.text, separator + 1));
	}

	private int readValue(String name, int lineStart, int start) {
		Position position = this.input.positionAt(start);
		char quote = (start < this.text.length()) ? this.text.charAt(start) : ' ';
		boolean quoted = quote == '"' || quote == '\'';
		int end = quoted ? endOfQuoted(start) : endOfBare(start);
		if (end < 0) {
			this.input.error(position, "the quote that opens the value of " + name + " is not closed", null);
			return this.text.length();
		}
		if (!endsLine(TextOffsets.skipSpaces(this.text, end))) {
			// The quote that seemed to close this value may open a later one.
			boolean oneLine = end <= TextOffsets.endOfLine(this.text, start);
			this.input.error(position, oneLine ? "there is text after the closing quote of " + name
					: "the quote that opens the value of " + name + " is not closed", null);
			return oneLine ? TextOffsets.nextLine(this.text, end) : this.text.length();
		}
		String value = quoted ? unquote(start + 1, end - 1, quote) : this.text.substring(start, end);
		this.values.add(new ConfigNode.Value((quote == '\'') ? PlaceholderEscapes.escape(value) : value, position));
		int next = TextOffsets.nextLine(this.text, end);
		this.assignments.add(new Assignment(name, lineStart, start, end, next));
		return next;
	}

	private int endOfBare(int start) {
		int lineEnd = TextOffsets.endOfLine(this.text, start);
		int end = start;
		while (end < lineEnd && !(this.text.charAt(end) == '#' && TextOffsets.isSpace(this.text.charAt(end - 1)))) {
			end++;
		}
		return TextOffsets.trimEnd(this.text, start, end);
	}

	private int endOfQuoted(int start) {
		for (int i = start + 1; i < this.text.length(); i++) {
			if (this.text.charAt(i) == this.text.charAt(start)) {
				return i + 1;
			}
			i += (this.text.charAt(i) == '\\') ? 1 : 0;
		}
		return -1;
	}

	private String unquote(int start, int end, char quote) {
		StringBuilder value = new StringBuilder(end - start);
		for (int i = start; i < end; i++) {
			char ch = this.text.charAt(i);
			if (ch == '\r') {
				value.append(this.text.startsWith("\n", i + 1) ? "" : "\n");
			}
			else if (ch == '\\' && this.text.charAt(i + 1) != '\r') {
				value.append(unescape(++i, quote));
			}
			else {
				value.append(ch);
			}
		}
		return value.toString();
	}

	private String unescape(int offset, char quote) {
		char ch = this.text.charAt(offset);
		if (ch == quote) {
			return String.valueOf(ch);
		}
		return switch ((quote == '"') ? ch : ' ') {
			case 'n' -> "\n";
			case 'r' -> "\r";
			case 't' -> "\t";
			case '\\' -> "\\";
			// Spring takes this backslash off by itself.
			case '$' -> this.text.startsWith("{", offset + 1) ? "\\$" : "$";
			default -> "\\" + ch;
		};
	}

	private boolean isNamePart(int offset) {
		char ch = (offset < this.text.length()) ? this.text.charAt(offset) : ' ';
		return Character.isLetterOrDigit(ch) || "_.-[]".indexOf(ch) >= 0;
	}

	private boolean endsLine(int offset) {
		return offset >= this.text.length() || "\r\n#".indexOf(this.text.charAt(offset)) >= 0;
	}

}
