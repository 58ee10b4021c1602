package dev.liveconf.format.writer;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.load.document.Document;
import org.jspecify.annotations.Nullable;

/**
 * What a writer needs to know besides the entries.
 *
 * @param comments the lines above a key, by its name within the tables of its branch. A
 * name may end in {@link #BELOW} or {@link #END}, and the empty name is the start of the
 * file.
 * @param disabled the names of the entries that are only shown, in a comment
 * @param maps the ids of the tables whose keys must keep their order
 * @param variablePrefix what the application's environment variables start with, if
 * anything
 */
public record WriteOptions(Map<String, List<String>> comments, Set<String> disabled, Set<KeyId> maps,
		@Nullable String variablePrefix) {

	public static final WriteOptions NONE = new WriteOptions(Map.of(), Set.of());

	/**
	 * Follows the name of a value, for the lines below it.
	 */
	public static final String BELOW = "\n";

	/**
	 * Follows the name of a branch, for the lines that end it.
	 */
	public static final String END = "\n\n";

	public WriteOptions(Map<String, List<String>> comments, Set<String> disabled) {
		this(comments, disabled, Set.of(), null);
	}

	public WriteOptions with(Set<KeyId> maps, @Nullable String variablePrefix) {
		return new WriteOptions(this.comments, this.disabled, maps, variablePrefix);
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
