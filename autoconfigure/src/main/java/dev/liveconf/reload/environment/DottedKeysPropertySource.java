package dev.liveconf.reload.environment;

import java.util.Map;

import dev.liveconf.load.session.SourceContent;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;

/**
 * Answers {@code app.labels.a.b} with the map entry that TOML or HOCON writes as
 * {@code "a.b"}, so that a placeholder finds it as it would in YAML. It has only entries
 * that win, and exists only while there are such keys.
 */
final class DottedKeysPropertySource extends UnlistedPropertySource {

	private final Map<String, Object> values;

	DottedKeysPropertySource(Map<String, Object> values) {
		super("dotted-keys");
		this.values = values;
	}

	/**
	 * Return whether a source may have such a key. Only the properties types can tell for
	 * sure.
	 */
	static boolean mayBeNeededFor(PropertySource<?> source) {
		for (String name : SourceContent.namesOf(source)) {
			int bracket = name.lastIndexOf('[');
			if (bracket > 0 && name.endsWith("]") && name.indexOf('.', bracket) > 0) {
				return true;
			}
		}
		return false;
	}

	@Override
	public @Nullable Object getProperty(String name) {
		return this.values.get(name);
	}

}
