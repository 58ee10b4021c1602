package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.model.values.EffectiveValue;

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

	/**
	 * Return the names of the keys that each reader holds another value of.
	 */
	public Map<KeyReader, List<String>> byReader() {
		Map<KeyReader, List<String>> names = new LinkedHashMap<>();
		for (StaleKey key : this.stale) {
			key.readers()
				.forEach((reader) -> names.computeIfAbsent(reader, (absent) -> new ArrayList<>())
					.add(key.value().name()));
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
