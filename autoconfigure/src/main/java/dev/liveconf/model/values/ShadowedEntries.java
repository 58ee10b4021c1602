package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The entries that lose their key, but that a look-up by name can still find. The
 * {@code Environment} takes a name such as {@code maxItems} literally, and knows nothing
 * of a list that replaces another.
 */
final class ShadowedEntries {

	private final SourceStack stack;

	private final Map<String, List<SourceEntry>> byId = new HashMap<>();

	ShadowedEntries(SourceStack stack) {
		this.stack = stack;
	}

	/**
	 * Add an entry, after those of higher sources.
	 */
	void add(SourceEntry entry) {
		this.byId.computeIfAbsent(entry.id(), (id) -> new ArrayList<>(1)).add(entry);
	}

	/**
	 * Return the entries of each key for which another configuration has other spellings
	 * or texts, or another order.
	 */
	List<SourceEntry> notIn(ShadowedEntries other) {
		List<SourceEntry> different = new ArrayList<>();
		this.byId.forEach((id, entries) -> {
			if (!contentOf(id).equals(other.contentOf(id))) {
				different.addAll(entries);
			}
		});
		return different;
	}

	private List<Map.Entry<String, String>> contentOf(String id) {
		return this.byId.getOrDefault(id, List.of())
			.stream()
			.map((entry) -> Map.entry(entry.written(), this.stack.resolve(entry.text()).text()))
			.toList();
	}

}
