package dev.liveconf.load.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.load.source.ImportOptions;
import org.jspecify.annotations.Nullable;

/**
 * Applies an import's {@code select}, {@code sections} and {@code mount} options, in that
 * order.
 */
final class ImportOptionsProcessor {

	private static final KeyPath ACTIVATE = KeyPath.parse("spring.config.activate");

	private ImportOptionsProcessor() {
	}

	static ParsedFile process(String name, ParsedFile parsed) {
		ImportOptions options = parsed.file().options();
		FileErrors errors = new FileErrors();
		parsed.errors().forEach(errors::add);
		List<Document> moved = new ArrayList<>();
		for (Document selected : select(parsed, errors)) {
			for (Document section : options.profileSections() ? sectionsAsProfiles(selected) : List.of(selected)) {
				DocumentSplitter.split(section, errors)
					.forEach((document) -> moved.add(mount(document, options.mount())));
			}
		}
		return new ParsedFile(parsed.file(), parsed::writtenDocuments, () -> moved,
				new DocumentPropertySources(parsed.writtenDocuments()).ofProperties(name, moved), errors.toList());
	}

	private static List<Document> select(ParsedFile parsed, FileErrors errors) {
		ImportOptions options = parsed.file().options();
		if (options.select() == null) {
			return parsed.documents();
		}
		KeyPath subtree = KeyPath.parse(options.select());
		boolean found = parsed.documents()
			.stream()
			.flatMap((document) -> document.entries().stream())
			.anyMatch((entry) -> entry.path().startsWith(subtree));
		if (!found && !options.optional() && errors.isEmpty()) {
			errors.add(ConfigOrigin.of(parsed.file()), "has no settings under " + subtree,
					"Correct the select option, or put optional: before the import.");
		}
		return parsed.documents().stream().map((document) -> select(document, subtree)).toList();
	}

	private static Document mount(Document document, @Nullable String mount) {
		if (mount == null) {
			return document;
		}
		KeyPath prefix = KeyPath.parse(mount);
		return move(document, (path) -> prefix.resolve(path.steps()));
	}

	private static Document select(Document document, KeyPath subtree) {
		List<DocumentEntry> inside = document.entries()
			.stream()
			.filter((entry) -> entry.path().startsWith(ACTIVATE)
					|| (entry.path().depth() > subtree.depth() && entry.path().startsWith(subtree)))
			.toList();
		return move(document.withEntries(inside), (path) -> path.after(subtree.depth()));
	}

	private static List<Document> sectionsAsProfiles(Document document) {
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
			.map((section) -> new Document(section.getKey().equals("default") ? document.condition()
					: document.condition().and(Condition.ON_PROFILE, section.getKey()), section.getValue()))
			.toList();
	}

	private static Document move(Document document, UnaryOperator<KeyPath> move) {
		return document.withEntries(document.entries()
			.stream()
			.map((entry) -> entry.path().startsWith(ACTIVATE) ? entry : entry.withPath(move.apply(entry.path())))
			.toList());
	}

}
