package dev.liveconf.format.writer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import org.jspecify.annotations.Nullable;

/**
 * Edits a format in which each entry has lines of its own.
 */
public abstract class LineEditor implements DocumentEditor {

	protected final String text;

	protected final String newline;

	private final List<Assignment> assignments;

	private final List<Integer> lineStarts = new ArrayList<>();

	protected LineEditor(String text, List<Assignment> assignments) {
		this.text = text;
		this.newline = TextEdits.newline(text);
		this.assignments = assignments;
		for (int start = 0; start < text.length(); start = TextOffsets.nextLine(text, start)) {
			this.lineStarts.add(start);
		}
	}

	/**
	 * Return the text that takes the place of an assignment's value.
	 */
	protected abstract String valueText(Assignment assignment, String value);

	@Override
	public String replace(Document document, DocumentEntry entry, Object value) {
		Assignment assignment = assignmentOf(entry);
		return TextEdits.splice(this.text, assignment.valueStart(), assignment.valueEnd(),
				valueText(assignment, value.toString()));
	}

	@Override
	public String remove(Document document, KeyPath key, List<DocumentEntry> entries) {
		String result = this.text;
		for (Assignment assignment : entries.stream()
			.map(this::assignmentOf)
			.distinct()
			.sorted(Comparator.comparingInt(Assignment::start).reversed())
			.toList()) {
			result = TextEdits.splice(result, assignment.start(), assignment.end(), "");
		}
		return result;
	}

	protected Assignment assignmentOf(DocumentEntry entry) {
		int offset = this.lineStarts.get(Math.min(entry.line(), this.lineStarts.size()) - 1);
		return this.assignments.stream()
			.filter((assignment) -> assignment.start() <= offset && isFor(assignment, entry))
			.reduce((earlier, later) -> later)
			.orElseThrow(() -> new UnsafeException("its line cannot be found"));
	}

	/**
	 * Return whether an assignment at or above an entry's line can be that entry's.
	 */
	protected boolean isFor(Assignment assignment, DocumentEntry entry) {
		return true;
	}

	/**
	 * Return where a new key goes: after the last one that has most in common with it.
	 */
	protected int placeFor(Document document, KeyPath key) {
		Assignment neighbour = neighbourOf(document, key);
		return (neighbour != null) ? neighbour.end() : this.text.length();
	}

	/**
	 * Return the text before the value of the assignment that a new key goes after, if
	 * there is one.
	 */
	protected String styleFor(Document document, KeyPath key) {
		Assignment neighbour = neighbourOf(document, key);
		return (neighbour != null) ? this.text.substring(neighbour.start(), neighbour.valueStart()) : "";
	}

	private @Nullable Assignment neighbourOf(Document document, KeyPath key) {
		DocumentEntry best = null;
		long most = 0;
		for (DocumentEntry entry : document.entries()) {
			long shared = key.steps().stream().filter(entry.path()::startsWith).count();
			best = (shared >= most) ? entry : best;
			most = Math.max(most, shared);
		}
		if (best == null && document.isConditional()) {
			throw new UnsafeException("the file has no document for " + document.branch());
		}
		return (best != null) ? assignmentOf(best) : null;
	}

	/**
	 * Return the quote that an assignment's value is in, or an empty string.
	 */
	protected String quoteOf(Assignment assignment) {
		String value = this.text.substring(assignment.valueStart(), assignment.valueEnd());
		return (value.length() >= 2 && "\"'".indexOf(value.charAt(0)) >= 0 && value.endsWith(value.substring(0, 1)))
				? value.substring(0, 1) : "";
	}

	/**
	 * Return a space if a comment follows an empty value at once.
	 */
	protected String gapAfter(Assignment assignment) {
		return (this.text.startsWith("#", assignment.valueEnd()) || this.text.startsWith(";", assignment.valueEnd()))
				? " " : "";
	}

	/**
	 * Return the comments that fill a line or follow a value, by their lines.
	 * @param markers the characters that start one
	 */
	public SortedMap<Integer, String> comments(String markers) {
		NavigableMap<Integer, Integer> valueEnds = new TreeMap<>(Map.of(-1, -1));
		this.assignments.forEach((assignment) -> valueEnds.put(assignment.start(), assignment.valueEnd()));
		SortedMap<Integer, String> comments = new TreeMap<>();
		for (int i = 0; i < this.lineStarts.size(); i++) {
			int lineStart = this.lineStarts.get(i);
			int start = TextOffsets.skipSpaces(this.text,
					Math.max(lineStart, valueEnds.floorEntry(lineStart).getValue()));
			int end = TextOffsets.endOfLine(this.text, lineStart);
			if (start < end && markers.indexOf(this.text.charAt(start)) >= 0) {
				comments.put(i + 1, this.text.substring(start + 1, end));
			}
		}
		return comments;
	}

}
