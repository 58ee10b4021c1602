package dev.liveconf.format.writer;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.load.document.Document;

/**
 * What an example file has besides its entries.
 *
 * @param above the lines above an entry, by its name
 * @param disabled the names of the entries that are only shown, in a comment
 */
public record DocumentComments(Map<String, List<String>> above, Set<String> disabled) {

	public static final DocumentComments NONE = new DocumentComments(Map.of(), Set.of());

	public List<Document> withoutDisabled(List<Document> documents) {
		return documents.stream()
			.map((document) -> document.withEntries(document.entries()
				.stream()
				.filter((entry) -> !this.disabled.contains(entry.path().toString()))
				.toList()))
			.toList();
	}

}
