package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.model.values.EffectiveValue;
import org.jspecify.annotations.Nullable;

/**
 * What a change has not reached.
 *
 * @param stale the keys that a reader holds another value of, in key order
 * @param unread the names of the changed keys that have no known reader
 */
public record ReaderReport(List<StaleKey> stale, List<String> unread) {

	public static final ReaderReport NONE = new ReaderReport(List.of(), List.of());

	public List<String> restartRequired() {
		return this.stale.stream().map((key) -> key.value().name()).toList();
	}

	/** Return this report without some keys, by their names. */
	public ReaderReport without(Set<String> names) {
		return new ReaderReport(this.stale.stream().filter((key) -> !names.contains(key.value().name())).toList(),
				this.unread);
	}

	/** Return the names of the keys that each reader holds another value of. */
	public Map<KeyReader, List<String>> byReader() {
		Map<List<@Nullable String>, KeyReader> first = new HashMap<>();
		Map<KeyReader, List<String>> names = new LinkedHashMap<>();
		for (StaleKey key : this.stale) {
			for (KeyReader reader : key.readers()) {
				KeyReader alike = first.computeIfAbsent(Arrays.asList(reader.name(), reader.hint()),
						(absent) -> reader);
				names.computeIfAbsent(alike, (absent) -> new ArrayList<>()).add(key.value().name());
			}
		}
		return names;
	}

	/**
	 * A key that needs a restart.
	 *
	 * @param value its value or, if it was removed, its last one
	 * @param readers those that hold another value
	 */
	public record StaleKey(EffectiveValue value, List<KeyReader> readers) {
	}

}
