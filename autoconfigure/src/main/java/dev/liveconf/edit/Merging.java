package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.source.Document;
import dev.liveconf.source.KeyNames;
import dev.liveconf.source.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Joins documents that apply under the same condition, since most formats have only one
 * table for each.
 */
final class Merging {

	private Merging() {
	}

	static List<Document> byCondition(List<Document> documents) {
		Map<String, Document> merged = new LinkedHashMap<>();
		merged.put("", new Document(null, null, List.of()));
		documents.forEach((document) -> merged.merge(document.branch().toString(), document, Merging::override));
		return merged.values().stream().filter((document) -> !document.settings().isEmpty()).toList();
	}

	private static Document override(Document lower, Document higher) {
		Set<String> replaced = units(higher);
		List<Setting> settings = new ArrayList<>(
				lower.settings().stream().filter((setting) -> !replaced.contains(unit(setting))).toList());
		settings.addAll(higher.settings());
		return lower.withSettings(settings);
	}

	/**
	 * Return a setting whose winner differs between two orders of the same documents.
	 * @param branches the branches in their new order
	 */
	static @Nullable Setting outranked(List<Document> documents, List<String> branches) {
		for (int i = 0; i < documents.size(); i++) {
			Set<String> units = units(documents.get(i));
			for (Document later : documents.subList(i + 1, documents.size())) {
				if (branches.indexOf(later.branch().toString()) < branches
					.indexOf(documents.get(i).branch().toString())) {
					Optional<Setting> shared = later.settings()
						.stream()
						.filter((setting) -> units.contains(unit(setting)))
						.findFirst();
					if (shared.isPresent()) {
						return shared.get();
					}
				}
			}
		}
		return null;
	}

	private static Set<String> units(Document document) {
		return document.settings().stream().map(Merging::unit).collect(Collectors.toSet());
	}

	/**
	 * Return the id of what a setting overrides: its key, or its whole list.
	 */
	private static String unit(Setting setting) {
		return KeyNames.id(setting.path().beforeFirstIndex().toString());
	}

}
