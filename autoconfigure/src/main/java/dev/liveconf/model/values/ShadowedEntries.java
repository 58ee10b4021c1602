package dev.liveconf.model.values;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * The entries that lose their key, but that a look-up by name can still find. The
 * {@code Environment} takes a name such as {@code maxItems} literally, and knows nothing
 * of a list that replaces another.
 */
final class ShadowedEntries {

	private final SourceStack stack;

	private final Map<String, SourceEntry> byName = new HashMap<>();

	ShadowedEntries(SourceStack stack) {
		this.stack = stack;
	}

	/**
	 * Add an entry, after those of higher sources.
	 */
	void add(SourceEntry entry) {
		this.byName.putIfAbsent(entry.written(), entry);
	}

	/**
	 * Return the entries that another configuration does not have with the same text.
	 */
	List<SourceEntry> notIn(ShadowedEntries other) {
		return this.byName.values()
			.stream()
			.filter((entry) -> !Objects.equals(textOf(entry.written()), other.textOf(entry.written())))
			.toList();
	}

	private @Nullable String textOf(String name) {
		SourceEntry entry = this.byName.get(name);
		return (entry != null) ? this.stack.resolve(entry.text()).text() : null;
	}

}
