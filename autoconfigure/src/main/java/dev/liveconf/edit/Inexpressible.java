package dev.liveconf.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * Finds out, by writing less and less, which entry a format cannot express, and why.
 *
 * @param entry the entry
 * @param cause words that go on from "because"
 */
record Inexpressible(DocumentEntry entry, String cause) {

	/**
	 * Find the cause.
	 * @param documents documents that cannot be written
	 * @param canWrite tells whether one document reads back the same
	 */
	static Inexpressible find(List<Document> documents, Predicate<Document> canWrite) {
		for (Document document : documents) {
			if (!document.entries().isEmpty() && !canWrite.test(document)) {
				return inEntries(document.entries(), (entries) -> canWrite.test(document.withEntries(entries)));
			}
		}
		Document last = documents.get(documents.size() - 1);
		return new Inexpressible(last.entries().get(0), "the tables of its condition clash with those of another");
	}

	private static Inexpressible inEntries(List<DocumentEntry> entries, Predicate<List<DocumentEntry>> canWrite) {
		// Part of a list may be inexpressible although all of it is not.
		List<List<DocumentEntry>> units = List.copyOf(entries.stream()
			.collect(Collectors.groupingBy((entry) -> entry.path().beforeFirstIndex().toString(), LinkedHashMap::new,
					Collectors.toList()))
			.values());
		int last = firstThatFails(units.size(), (count) -> canWrite.test(join(units.subList(0, count), List.of())));
		List<DocumentEntry> culprit = units.get(last);
		if (!canWrite.test(culprit)) {
			return inUnit(culprit, canWrite);
		}
		DocumentEntry rival = units
			.get(firstThatFails(last, (count) -> canWrite.test(join(units.subList(0, count), culprit))))
			.get(0);
		return new Inexpressible(culprit.get(0), besides(culprit.get(0), rival));
	}

	private static Inexpressible inUnit(List<DocumentEntry> unit, Predicate<List<DocumentEntry>> canWrite) {
		IntFunction<List<DocumentEntry>> withValues = (count) -> IntStream.range(0, unit.size())
			.mapToObj((i) -> (i < count) ? unit.get(i) : unit.get(i).withValue("x"))
			.toList();
		if (canWrite.test(withValues.apply(0))) {
			DocumentEntry entry = unit
				.get(firstThatFails(unit.size(), (count) -> canWrite.test(withValues.apply(count))));
			return new Inexpressible(entry, "that format would change " + whatIsOdd(entry.value().toString()));
		}
		DocumentEntry first = unit.get(0);
		KeyPath list = first.path().beforeFirstIndex();
		if (list.depth() == first.path().depth() || !canWrite.test(List.of(first.withPath(list).withValue("x")))) {
			return new Inexpressible(first, "that format cannot keep the characters or the case of its name");
		}
		return new Inexpressible(first, "that format cannot keep the shape of its list, or the names inside it");
	}

	private static String whatIsOdd(String value) {
		if (value.contains("${")) {
			return "the meaning of its placeholder";
		}
		return value.contains("\n") ? "the spaces or comment signs on the lines of its value"
				: "the quotes, spaces or special characters in its value";
	}

	private static String besides(DocumentEntry entry, DocumentEntry rival) {
		String where = (rival.line() > 0) ? " on line " + rival.line() : "";
		if (entry.path().depth() != rival.path().depth()
				&& (entry.path().startsWith(rival.path()) || rival.path().startsWith(entry.path()))) {
			boolean under = entry.path().depth() > rival.path().depth();
			return (under ? rival.path() + where + " has a value" : "it has " + rival.path() + where + " under it")
					+ ", and there a key cannot have both a value and keys under it";
		}
		return "that format would confuse it with " + rival.path() + where;
	}

	/**
	 * Return the index of the item with which a beginning of some items first fails. All
	 * of them do.
	 */
	private static int firstThatFails(int size, IntPredicate succeeds) {
		int good = 0;
		int bad = Math.max(1, size);
		while (bad - good > 1) {
			int middle = (good + bad) >>> 1;
			if (succeeds.test(middle)) {
				good = middle;
			}
			else {
				bad = middle;
			}
		}
		return bad - 1;
	}

	private static List<DocumentEntry> join(List<List<DocumentEntry>> units, List<DocumentEntry> more) {
		return Stream.concat(units.stream().flatMap(List::stream), more.stream()).toList();
	}

}
