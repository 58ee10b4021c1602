package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Joins documents that apply under the same condition, since most formats have only one
 * table for each.
 */
final class DocumentMerger {

	private static final KeyId IMPORT = KeyId.of("spring.config.import");

	/**
	 * Boot adds these up over all documents.
	 */
	private static final KeyId INCLUDE = KeyId.of("spring.profiles.include");

	private DocumentMerger() {
	}

	static List<Document> byCondition(List<Document> documents) {
		Map<Condition, Document> merged = new LinkedHashMap<>();
		merged.put(Condition.ALWAYS, Document.of(List.of()));
		documents.forEach((document) -> merged.merge(document.condition(), document, DocumentMerger::override));
		return merged.values().stream().filter((document) -> !document.entries().isEmpty()).toList();
	}

	private static Document override(Document lower, Document higher) {
		Set<KeyId> replaced = higher.entries().stream().map(DocumentMerger::unit).collect(Collectors.toSet());
		List<DocumentEntry> entries = new ArrayList<>(
				lower.entries().stream().filter((entry) -> !replaced.contains(unit(entry))).toList());
		entries.addAll(higher.entries());
		if (replaced.contains(IMPORT) && find(lower, IMPORT::equals) != null) {
			entries.removeIf((entry) -> unit(entry).equals(IMPORT));
			entries.addAll(0, imports(lower, higher));
		}
		return lower.withEntries(entries);
	}

	/**
	 * Each document's imports are loaded. One that is named twice counts where it is
	 * highest.
	 */
	private static List<DocumentEntry> imports(Document lower, Document higher) {
		Map<String, DocumentEntry> locations = new LinkedHashMap<>();
		for (DocumentEntry entry : Stream.concat(lower.entries().stream(), higher.entries().stream())
			.filter((each) -> unit(each).equals(IMPORT))
			.toList()) {
			for (String location : StringUtils.tokenizeToStringArray(entry.value().toString(),
					entry.path().endsInIndex() ? "" : ",")) {
				locations.remove(location);
				locations.put(location, entry.withValue(location));
			}
		}
		List<DocumentEntry> items = new ArrayList<>();
		locations.values()
			.forEach((entry) -> items.add(entry.withPath(KeyPath.parse(IMPORT.text()).index(items.size()))));
		return items;
	}

	/**
	 * Find what would mean something else, were the documents joined and put in another
	 * order.
	 * @param order their conditions in the new order
	 */
	static @Nullable Clash findClash(List<Document> documents, List<Condition> order) {
		for (int i = 0; i < documents.size(); i++) {
			for (Document later : documents.subList(i + 1, documents.size())) {
				int moved = order.indexOf(later.condition()) - order.indexOf(documents.get(i).condition());
				Clash clash = null;
				if (moved < 0) {
					clash = whenSwapped(documents.get(i), later);
				}
				else if (moved == 0) {
					clash = whenJoined(documents.get(i), later);
				}
				if (clash != null) {
					return clash;
				}
			}
		}
		return null;
	}

	private static @Nullable Clash whenSwapped(Document earlier, Document later) {
		Map<KeyId, DocumentEntry> units = new HashMap<>();
		earlier.entries().forEach((entry) -> units.putIfAbsent(unit(entry), entry));
		DocumentEntry shared = find(later, units::containsKey);
		if (shared != null) {
			return new Clash(shared, "beats the value on line " + Objects.requireNonNull(units.get(unit(shared))).line()
					+ ", but would lose to it");
		}
		DocumentEntry imported = find(later, IMPORT::equals);
		return (imported != null)
				? new Clash(imported,
						"beats the document on line " + earlier.entries().get(0).line() + ", but would lose to it")
				: overImport(earlier, later);
	}

	private static @Nullable Clash whenJoined(Document earlier, Document later) {
		DocumentEntry first = find(earlier, INCLUDE::equals);
		DocumentEntry second = find(later, INCLUDE::equals);
		if (first != null && second != null) {
			return new Clash(second, "adds to the profiles on line " + first.line() + ", but would replace them");
		}
		DocumentEntry open = Stream.of(earlier, later)
			.map((document) -> find(document, IMPORT::equals))
			.filter((entry) -> entry != null && !entry.path().endsInIndex() && entry.value().toString().contains("${"))
			.findFirst()
			.orElse(null);
		if (open != null && find(earlier, IMPORT::equals) != null && find(later, IMPORT::equals) != null) {
			return new Clash(open,
					"may stand for several locations, and would be joined with another document's imports");
		}
		return overImport(earlier, later);
	}

	/**
	 * An import beats its own document, and may set any key.
	 */
	private static @Nullable Clash overImport(Document earlier, Document later) {
		DocumentEntry imported = find(earlier, IMPORT::equals);
		DocumentEntry value = find(later, (unit) -> !unit.equals(IMPORT));
		return (imported != null && value != null)
				? new Clash(value, "beats the import on line " + imported.line() + ", but would lose to it") : null;
	}

	private static @Nullable DocumentEntry find(Document document, Predicate<KeyId> unit) {
		return document.entries().stream().filter((entry) -> unit.test(unit(entry))).findFirst().orElse(null);
	}

	/**
	 * Return the id of what an entry overrides: its key, or its whole list.
	 */
	private static KeyId unit(DocumentEntry entry) {
		return KeyId.of(entry.path().beforeFirstIndex());
	}

	/**
	 * An entry, and what would happen to it.
	 */
	record Clash(DocumentEntry entry, String predicate) {
	}

}
