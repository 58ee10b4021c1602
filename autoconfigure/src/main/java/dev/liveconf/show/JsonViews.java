package dev.liveconf.show;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.event.ReloadRecorder;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of the endpoint and the commands. Programs read it, so a field is never
 * renamed or removed. It is built from maps, which no Jackson setting of the application
 * renames.
 */
public final class JsonViews {

	private JsonViews() {
	}

	/**
	 * Return an object of alternating names and values, without the null values.
	 */
	public static Map<String, Object> object(@Nullable Object... fields) {
		Map<String, Object> object = new LinkedHashMap<>();
		for (int i = 0; i < fields.length; i += 2) {
			Object value = fields[i + 1];
			if (value != null) {
				object.put(String.valueOf(fields[i]), value);
			}
		}
		return object;
	}

	public static Map<String, Object> of(KeyRow row) {
		return object("name", row.name(), "value", row.value(), "origin", row.origin(), "live", row.live(), "default",
				row.isDefault(), "type", row.type(), "description", row.description(), "overridden",
				row.overridden()
					.stream()
					.map((lost) -> object("value", lost.value(), "origin", lost.origin()))
					.toList(),
				"readers", readers(row.readers()));
	}

	public static List<Map<String, Object>> readers(List<KeyReader> readers) {
		return readers.stream().map((reader) -> object("name", reader.name(), "follows", reader.follows())).toList();
	}

	public static List<Map<String, Object>> staleReaders(ReaderReport report) {
		return report.byReader()
			.entrySet()
			.stream()
			.map((stale) -> object("name", stale.getKey().name(), "keys", stale.getValue(), "reason",
					stale.getKey().reason(), "hint", stale.getKey().hint()))
			.toList();
	}

	public static @Nullable Map<String, Object> rolledBack(@Nullable Cause cause) {
		return (cause != null) ? object("cause", cause.kind().label(), "restored", cause.restored(), "message",
				ReloadRecorder.DIFFERS_FROM_FILES) : null;
	}

	public static List<Map<String, Object>> problems(List<ConfigProblem> problems) {
		return problems.stream()
			.map((problem) -> object("severity", problem.severity().name(), "origin", problem.origin(), "key",
					problem.key(), "message", problem.message(), "excerpt", problem.excerpt(), "hint", problem.hint()))
			.toList();
	}

	public static List<Map<String, Object>> changes(List<ConfigChange> changes) {
		return changes.stream()
			.map((change) -> object("name", change.name(), "from", change.from(), "to", change.to()))
			.toList();
	}

}
