package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.key.KeyId;

/**
 * The entries that lose their key, but that a look-up by name can still find. The
 * {@code Environment} takes a name such as {@code maxItems} literally, and knows nothing
 * of a list that replaces another.
 */
final class ShadowedEntries {

	private final SourceStack stack;

	private final Map<KeyId, List<SourceEntry>> byId = new HashMap<>();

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
	 * Return the entries of a key, highest first.
	 */
	List<SourceEntry> of(KeyId id) {
		return this.byId.getOrDefault(id, List.of());
	}

	/**
	 * Return the keys for which another configuration has other spellings or texts, or
	 * another order.
	 */
	Set<KeyId> idsThatDifferFrom(ShadowedEntries other) {
		Set<KeyId> ids = new HashSet<>(this.byId.keySet());
		ids.addAll(other.byId.keySet());
		ids.removeIf((id) -> contentOf(id).equals(other.contentOf(id)));
		return ids;
	}

	private List<Map.Entry<String, String>> contentOf(KeyId id) {
		return of(id).stream()
			.map((entry) -> Map.entry(entry.written(), this.stack.resolve(entry.text()).text()))
			.toList();
	}

}
