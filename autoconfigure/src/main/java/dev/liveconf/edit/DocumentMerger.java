package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import org.jspecify.annotations.Nullable;

/**
 * Joins documents that apply under the same condition, since most formats have only one
 * table for each.
 */
final class DocumentMerger {

	private DocumentMerger() {
	}

	static List<Document> byCondition(List<Document> documents) {
		Map<String, Document> merged = new LinkedHashMap<>();
		merged.put("", Document.of(List.of()));
		documents.forEach((document) -> merged.merge(document.branch().toString(), document, DocumentMerger::override));
		return merged.values().stream().filter((document) -> !document.entries().isEmpty()).toList();
	}

	private static Document override(Document lower, Document higher) {
		Set<String> replaced = units(higher);
		List<DocumentEntry> entries = new ArrayList<>(
				lower.entries().stream().filter((entry) -> !replaced.contains(unit(entry))).toList());
		entries.addAll(higher.entries());
		return lower.withEntries(entries);
	}

	/**
	 * Return an entry whose winner differs between two orders of the same documents.
	 * @param branches the branches in their new order
	 */
	static @Nullable DocumentEntry outranked(List<Document> documents, List<String> branches) {
		for (int i = 0; i < documents.size(); i++) {
			Set<String> units = units(documents.get(i));
			for (Document later : documents.subList(i + 1, documents.size())) {
				if (branches.indexOf(later.branch().toString()) < branches
					.indexOf(documents.get(i).branch().toString())) {
					Optional<DocumentEntry> shared = later.entries()
						.stream()
						.filter((entry) -> units.contains(unit(entry)))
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
		return document.entries().stream().map(DocumentMerger::unit).collect(Collectors.toSet());
	}

	/**
	 * Return the id of what an entry overrides: its key, or its whole list.
	 */
	private static String unit(DocumentEntry entry) {
		return KeyNames.id(entry.path().beforeFirstIndex().toString());
	}

}
