package dev.liveconf.format.writer;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.load.document.Document;

/**
 * What a file has besides its entries.
 *
 * @param above the lines above a key, by its name within the tables of its branch; or
 * those at the {@link #START} or {@link #END} of the file
 * @param disabled the names of the entries that are only shown, in a comment
 * @param maps the ids of the tables whose keys must keep their order
 */
public record DocumentComments(Map<String, List<String>> above, Set<String> disabled, Set<String> maps) {

	public static final DocumentComments NONE = new DocumentComments(Map.of(), Set.of());

	public static final String START = "";

	public static final String END = ".";

	public DocumentComments(Map<String, List<String>> above, Set<String> disabled) {
		this(above, disabled, Set.of());
	}

	public DocumentComments withMaps(Set<String> maps) {
		return new DocumentComments(this.above, this.disabled, maps);
	}

	public List<Document> withoutDisabled(List<Document> documents) {
		return documents.stream()
			.map((document) -> document.withEntries(document.entries()
				.stream()
				.filter((entry) -> !this.disabled.contains(entry.path().toString()))
				.toList()))
			.toList();
	}

}
