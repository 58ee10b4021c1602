package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.writer.DocumentComments;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;

/**
 * Ties the comments of a file to the keys that they are about.
 */
final class FileComments {

	private final List<String> lines;

	private final SortedMap<Integer, String> comments;

	private final NavigableMap<Integer, Placed> entries = new TreeMap<>();

	private FileComments(ConfigFile file, SortedMap<Integer, String> comments, List<Document> documents) {
		this.lines = file.lines();
		this.comments = comments;
		documents.forEach((document) -> document.entries()
			.forEach((entry) -> this.entries.putIfAbsent(entry.line(), new Placed(document.branch(), entry.path()))));
	}

	/**
	 * Return a file's comments.
	 * @param comments their texts, by line
	 * @param documents its documents, with the keys that are to be written
	 */
	static DocumentComments of(ConfigFile file, SortedMap<Integer, String> comments, List<Document> documents) {
		FileComments finder = new FileComments(file, comments, documents);
		int headerEnd = finder.endOfHeader();
		Map<String, List<String>> above = new LinkedHashMap<>();
		comments.forEach((line, text) -> above
			.computeIfAbsent((line <= headerEnd) ? DocumentComments.START : finder.subjectOf(line),
					(name) -> new ArrayList<>())
			.add((text.startsWith(" ") ? text.substring(1) : text).replace("\t", "  ")));
		return new DocumentComments(above, Set.of());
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
	 * A comment is about the next value, or about a table that opens on the way to it.
	 */
	private String subjectOf(int line) {
		Map.Entry<Integer, Placed> next = this.entries.ceilingEntry(line);
		if (next == null) {
			return DocumentComments.END;
		}
		KeyPath path = next.getValue().path();
		for (int between = line; between < next.getKey() && path.depth() > 1; between++) {
			path = (isCommentAlone(between) || this.lines.get(between - 1).isBlank()) ? path : path.parent();
		}
		return next.getValue().branch().resolve(path.steps()).toString();
	}

	private boolean isCommentAlone(int line) {
		return this.comments.containsKey(line) && this.lines.get(line - 1).matches("(?s)\\s*[#!;].*");
	}

	private record Placed(KeyPath branch, KeyPath path) {
	}

}
