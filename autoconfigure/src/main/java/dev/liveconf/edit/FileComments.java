package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;

/**
 * Ties the comments of a file to the keys that they are about.
 */
final class FileComments {

	private final List<String> lines;

	private final SortedMap<Integer, String> comments;

	private final NavigableMap<Integer, Placed> entries = new TreeMap<>();

	private final NavigableSet<Integer> code = new TreeSet<>();

	private final NavigableSet<Integer> blank = new TreeSet<>();

	private FileComments(ConfigFile file, SortedMap<Integer, String> comments, List<Document> documents) {
		this.lines = file.lines();
		this.comments = comments;
		for (int line = 1; line <= this.lines.size(); line++) {
			if (!isCommentAlone(line)) {
				(this.lines.get(line - 1).isBlank() ? this.blank : this.code).add(line);
			}
		}
		documents.forEach((document) -> document.entries()
			.forEach((entry) -> this.entries.putIfAbsent(entry.line(), new Placed(document.branch(), entry.path()))));
	}

	/**
	 * Return a file's comments.
	 * @param comments their texts, by line
	 * @param documents its documents, with the keys that are to be written
	 */
	static WriteOptions of(ConfigFile file, SortedMap<Integer, String> comments, List<Document> documents) {
		FileComments finder = new FileComments(file, comments, documents);
		int headerEnd = finder.endOfHeader();
		Map<String, List<String>> above = new LinkedHashMap<>();
		comments.forEach((line, text) -> above
			.computeIfAbsent((line <= headerEnd) ? "" : finder.subjectOf(line), (name) -> new ArrayList<>())
			.add((text.startsWith(" ") ? text.substring(1) : text).replace("\t", "  ")));
		return new WriteOptions(above, Set.of());
	}

	/**
	 * Return the last line of the comments that start the file, if an empty line sets
	 * them apart.
	 */
	private int endOfHeader() {
		int line = 1;
		while (isCommentAlone(line)) {
			line++;
		}
		return (line <= this.lines.size() && this.lines.get(line - 1).isBlank()) ? line - 1 : 0;
	}

	/**
	 * A comment is about the next value, or about a table that opens on the way to it,
	 * unless it trails the one before.
	 */
	private String subjectOf(int line) {
		Map.Entry<Integer, Placed> next = this.entries.ceilingEntry(line);
		Map.Entry<Integer, Placed> previous = this.entries.lowerEntry(line);
		if (previous != null && isCommentAlone(line) && trails(line, previous.getKey())) {
			return previous.getValue().nameOf(previous.getValue().path()) + WriteOptions.BELOW;
		}
		if (next == null || endsDocument(line)) {
			return (previous != null) ? previous.getValue().branch() + WriteOptions.END : "";
		}
		KeyPath path = next.getValue().path();
		for (int between = line; between < next.getKey() && path.depth() > 1; between++) {
			path = isCode(between) ? path.parent() : path;
		}
		return next.getValue().nameOf(path);
	}

	/**
	 * Return whether a comment follows a value at once, and what comes next is set apart
	 * or less indented.
	 */
	private boolean trails(int line, int valueLine) {
		Integer code = this.code.higher(line);
		Integer blank = this.blank.higher(valueLine);
		if (!Objects.equals(this.code.lower(line), valueLine) || (blank != null && blank < line)) {
			return false;
		}
		return (code != null) ? (blank != null && blank < code) || indentOf(line) > indentOf(code) : indentOf(line) > 0;
	}

	private boolean endsDocument(int line) {
		Integer code = this.code.ceiling(line);
		return code != null && this.lines.get(code - 1).matches("[#!]?---\\s*");
	}

	private int indentOf(int line) {
		return TextOffsets.skipSpaces(this.lines.get(line - 1), 0);
	}

	private boolean isCode(int line) {
		return this.code.contains(line);
	}

	private boolean isCommentAlone(int line) {
		return this.comments.containsKey(line) && this.lines.get(line - 1).matches("(?s)\\s*[#!;].*");
	}

	private record Placed(KeyPath branch, KeyPath path) {

		String nameOf(KeyPath key) {
			return this.branch.resolve(key.steps()).toString();
		}

	}

}
