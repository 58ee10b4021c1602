package dev.liveconf.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;

/**
 * The files of one {@link ConfigDataSession} and the property sources made from them.
 */
public final class ParsedFiles {

	private final Map<String, Parsed> byName = new HashMap<>();

	void put(String name, Parsed parsed) {
		this.byName.put(name, parsed);
	}

	public List<ConfigFile> files() {
		return this.byName.values().stream().map(Parsed::file).toList();
	}

	public @Nullable Parsed get(String name) {
		return this.byName.get(name);
	}

	/**
	 * Return the file that a property source was made from.
	 */
	public @Nullable ConfigFile fileOf(PropertySource<?> source) {
		return this.byName.values()
			.stream()
			.filter((parsed) -> parsed.sources().contains(source))
			.map(Parsed::file)
			.findFirst()
			.orElse(null);
	}

	/**
	 * A file and its property sources.
	 *
	 * @param file the file
	 * @param sources one source a document
	 */
	public record Parsed(ConfigFile file, List<PropertySource<?>> sources) {

	}

}
