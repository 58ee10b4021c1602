package dev.liveconf.load.session;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.source.ConfigFile;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;

/**
 * The files that one {@link ConfigDataSession} parsed, by the name that Boot gave each.
 */
public final class ParsedFiles {

	private final Map<String, ParsedFile> byName = new HashMap<>();

	private final Map<String, FileParser> parsers = new HashMap<>();

	void put(String name, ParsedFile parsed, FileParser parser) {
		this.byName.put(name, parsed);
		this.parsers.put(name, parser);
	}

	/**
	 * Return these files in their compact form, sharing what they can with earlier ones.
	 */
	public Map<String, RetainedFile> retain(Map<String, RetainedFile> earlier) {
		Map<String, RetainedFile> retained = new HashMap<>();
		this.byName.forEach((name, parsed) -> {
			RetainedFile former = earlier.get(name);
			retained.put(name, (former != null && former.isOf(parsed)) ? former
					: new RetainedFile(name, parsed, Objects.requireNonNull(this.parsers.get(name)), former));
		});
		return retained;
	}

	@Nullable ParsedFile remove(String name) {
		return this.byName.remove(name);
	}

	public Collection<ParsedFile> all() {
		return Collections.unmodifiableCollection(this.byName.values());
	}

	public @Nullable ParsedFile get(String name) {
		return this.byName.get(name);
	}

	/**
	 * Return the file that a property source was made from.
	 */
	public @Nullable ConfigFile fileOf(PropertySource<?> source) {
		for (ParsedFile parsed : this.byName.values()) {
			if (parsed.propertySources().contains(source)) {
				return parsed.file();
			}
		}
		return null;
	}

	/**
	 * Return the sources of all these files, whether or not they are active.
	 */
	public Map<String, PropertySource<?>> sourcesByName() {
		Map<String, PropertySource<?>> sources = new HashMap<>();
		all().forEach((file) -> file.propertySources().forEach((source) -> sources.put(source.getName(), source)));
		return sources;
	}

}
