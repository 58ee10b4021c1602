package dev.liveconf.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.ImportOptions;
import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Setting;

/**
 * Applies an import's {@code select}, {@code sections} and {@code mount} options, in that
 * order.
 */
final class KeyMoves {

	private static final KeyPath ACTIVATE = KeyPath.parse("spring.config.activate");

	private KeyMoves() {
	}

	static List<Document> apply(List<Document> documents, ConfigFile file) {
		ImportOptions options = file.options();
		Stream<Document> moved = documents.stream();
		if (options.select() != null) {
			KeyPath subtree = KeyPath.parse(options.select());
			List<Document> selected = moved.map((document) -> select(document, subtree)).toList();
			boolean found = documents.stream()
				.flatMap((document) -> document.settings().stream())
				.anyMatch((setting) -> setting.path().startsWith(subtree));
			if (!found && !options.optional() && file.errors().isEmpty()) {
				file.error(0, 0, "has no settings under " + subtree,
						"Correct the select option, or put optional: before the import.");
			}
			moved = selected.stream();
		}
		if (options.profileSections()) {
			moved = moved.flatMap(KeyMoves::sectionsAsProfiles);
		}
		moved = moved.flatMap((document) -> Branches.split(document).stream());
		if (options.mount() != null) {
			KeyPath prefix = KeyPath.parse(options.mount());
			moved = moved.map((document) -> move(document, (path) -> prefix.resolve(path.steps())));
		}
		return moved.toList();
	}

	private static Document select(Document document, KeyPath subtree) {
		List<Setting> inside = document.settings()
			.stream()
			.filter((setting) -> setting.path().startsWith(ACTIVATE)
					|| (setting.path().depth() > subtree.depth() && setting.path().startsWith(subtree)))
			.toList();
		return move(document.withSettings(inside), (path) -> path.after(subtree.depth()));
	}

	private static Stream<Document> sectionsAsProfiles(Document document) {
		Map<String, List<Setting>> sections = new LinkedHashMap<>();
		sections.put("default", new ArrayList<>());
		for (Setting setting : document.settings()) {
			List<KeyPath> steps = setting.path().steps();
			boolean inSection = steps.size() > 1 && !steps.get(1).endsInIndex();
			sections.computeIfAbsent(inSection ? steps.get(0).lastKey() : "default", (name) -> new ArrayList<>())
				.add(inSection ? setting.withPath(setting.path().after(1)) : setting);
		}
		return sections.entrySet()
			.stream()
			.map((section) -> new Document(section.getKey().equals("default") ? document.profile()
					: Branches.both(document.profile(), section.getKey()), document.os(), section.getValue()));
	}

	private static Document move(Document document, UnaryOperator<KeyPath> move) {
		return document.withSettings(document.settings()
			.stream()
			.map((setting) -> setting.path().startsWith(ACTIVATE) ? setting
					: setting.withPath(move.apply(setting.path())))
			.toList());
	}

}
