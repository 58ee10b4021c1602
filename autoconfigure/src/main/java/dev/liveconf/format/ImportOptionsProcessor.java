package dev.liveconf.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import dev.liveconf.source.ImportOptions;

/**
 * Applies an import's {@code select}, {@code sections} and {@code mount} options, in that
 * order.
 */
final class ImportOptionsProcessor {

	private static final KeyPath ACTIVATE = KeyPath.parse("spring.config.activate");

	private ImportOptionsProcessor() {
	}

	static List<Document> apply(List<Document> documents, ConfigFile file) {
		ImportOptions options = file.options();
		Stream<Document> moved = documents.stream();
		if (options.select() != null) {
			KeyPath subtree = KeyPath.parse(options.select());
			List<Document> selected = moved.map((document) -> select(document, subtree)).toList();
			boolean found = documents.stream()
				.flatMap((document) -> document.entries().stream())
				.anyMatch((entry) -> entry.path().startsWith(subtree));
			if (!found && !options.optional() && file.errors().isEmpty()) {
				file.error(0, 0, "has no settings under " + subtree,
						"Correct the select option, or put optional: before the import.");
			}
			moved = selected.stream();
		}
		if (options.profileSections()) {
			moved = moved.flatMap(ImportOptionsProcessor::sectionsAsProfiles);
		}
		moved = moved.flatMap((document) -> DocumentSplitter.split(document).stream());
		if (options.mount() != null) {
			KeyPath prefix = KeyPath.parse(options.mount());
			moved = moved.map((document) -> move(document, (path) -> prefix.resolve(path.steps())));
		}
		return moved.toList();
	}

	private static Document select(Document document, KeyPath subtree) {
		List<DocumentEntry> inside = document.entries()
			.stream()
			.filter((entry) -> entry.path().startsWith(ACTIVATE)
					|| (entry.path().depth() > subtree.depth() && entry.path().startsWith(subtree)))
			.toList();
		return move(document.withEntries(inside), (path) -> path.after(subtree.depth()));
	}

	private static Stream<Document> sectionsAsProfiles(Document document) {
		Map<String, List<DocumentEntry>> sections = new LinkedHashMap<>();
		sections.put("default", new ArrayList<>());
		for (DocumentEntry entry : document.entries()) {
			List<KeyPath> steps = entry.path().steps();
			boolean inSection = steps.size() > 1 && !steps.get(1).endsInIndex();
			sections.computeIfAbsent(inSection ? steps.get(0).lastKey() : "default", (name) -> new ArrayList<>())
				.add(inSection ? entry.withPath(entry.path().after(1)) : entry);
		}
		return sections.entrySet()
			.stream()
			.map((section) -> new Document(
					section.getKey().equals("default") ? document.profile()
							: DocumentSplitter.both(document.profile(), section.getKey()),
					document.os(), section.getValue()));
	}

	private static Document move(Document document, UnaryOperator<KeyPath> move) {
		return document.withEntries(document.entries()
			.stream()
			.map((entry) -> entry.path().startsWith(ACTIVATE) ? entry : entry.withPath(move.apply(entry.path())))
			.toList());
	}

}
