package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.text.WrittenNumber;
import dev.liveconf.load.document.VariablesPropertySource;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.env.PropertySource;

/**
 * Property sources in order of precedence: an environment that may never be installed. It
 * gives a binder and resolves placeholders as the real {@code Environment} would with
 * these sources. Any thread may read it once it is built.
 */
public final class SourceStack {

	private final List<IndexedSource> sources = new ArrayList<>();

	private final List<ConfigurationPropertySource> adapters = new ArrayList<>();

	private final Map<String, Object> dottedMapKeys = new HashMap<>();

	private final PropertiesTypes types;

	private final int typesVersion;

	private @Nullable PropertyResolver outer;

	/**
	 * Create a stack.
	 * @param sources the sources, highest first
	 * @param declaring those whose keys all count: config data and overrides
	 * @param annotated those of {@code @PropertySource}, whose keys count too, but not
	 * for the fingerprint
	 * @param types the application's properties types
	 * @param earlier a stack whose work on unchanged sources can be used again
	 */
	public SourceStack(List<PropertySource<?>> sources, Collection<PropertySource<?>> declaring,
			Collection<PropertySource<?>> annotated, PropertiesTypes types, @Nullable SourceStack earlier) {
		this.types = types;
		this.typesVersion = types.version();
		Map<String, IndexedSource> byName = new HashMap<>();
		if (earlier != null && earlier.typesVersion == this.typesVersion) {
			earlier.sources.forEach((known) -> byName.put(known.source().getName(), known));
		}
		for (PropertySource<?> source : sources) {
			IndexedSource known = byName.get(source.getName());
			if (known != null && known.source() == source && known.isImmutable()) {
				this.sources.add(known);
			}
			else if (!ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)) {
				this.sources.add(new IndexedSource(source, roleOf(source, declaring, annotated), types, known));
			}
		}
		for (IndexedSource source : this.sources) {
			this.adapters.addAll(source.adapters());
			source.dottedMapKeys().forEach((name, entry) -> {
				Object value = entry.value();
				if (value != null && find(name) == entry) {
					this.dottedMapKeys.put(name, value);
				}
			});
		}
	}

	private static IndexedSource.Role roleOf(PropertySource<?> source, Collection<PropertySource<?>> declaring,
			Collection<PropertySource<?>> annotated) {
		if (declaring.contains(source)) {
			return IndexedSource.Role.DECLARING;
		}
		return annotated.contains(source) ? IndexedSource.Role.ANNOTATED : IndexedSource.Role.OTHER;
	}

	/**
	 * Let an environment answer placeholders first, though it sets no key by itself.
	 */
	public SourceStack withPlaceholdersFrom(PropertyResolver environment) {
		this.outer = environment;
		return this;
	}

	public PropertiesTypes types() {
		return this.types;
	}

	/**
	 * Return the property sources, highest first.
	 */
	public List<PropertySource<?>> propertySources() {
		return this.sources.stream().<PropertySource<?>>map(IndexedSource::source).toList();
	}

	/**
	 * Return the config files that these sources come from.
	 */
	public Set<ConfigFile> files() {
		Set<ConfigFile> files = new LinkedHashSet<>();
		for (IndexedSource source : this.sources) {
			String[] names = source.declares() ? SourceContent.namesOf(source.source()) : new String[0];
			ConfigFile file = (names.length > 0) ? ConfigOrigin.of(source.source(), names[0]).file() : null;
			if (file != null) {
				files.add(file);
			}
		}
		return files;
	}

	List<IndexedSource> sources() {
		return this.sources;
	}

	public List<ConfigurationPropertySource> adapters() {
		return this.adapters;
	}

	/**
	 * Return a binder with Boot's standard conversions.
	 */
	public Binder binder() {
		return new Binder(this.adapters, placeholders());
	}

	/**
	 * Return a resolver that works as the binder's own does, so that it generates random
	 * values.
	 */
	public PlaceholdersResolver placeholders() {
		return (value) -> (value instanceof String text && text.contains("${"))
				? ResolvedText.forBinder(text, this::lookUp) : value;
	}

	/**
	 * Resolve the placeholders in a text, but for those whose value is not a matter of
	 * configuration.
	 */
	public ResolvedText resolve(String text) {
		return ResolvedText.of(text, this::lookUp);
	}

	/**
	 * Return the entry that a placeholder takes its value from.
	 */
	public @Nullable SourceEntry find(String placeholder) {
		KeyId id = KeyId.of(placeholder);
		for (IndexedSource source : this.sources) {
			SourceEntry entry = source.get(id);
			if (entry == null) {
				entry = source.get(KeyId.of(KeyNames.ofVariable(placeholder)));
			}
			if (entry != null) {
				return entry;
			}
		}
		return null;
	}

	/**
	 * Return the unresolved text that a placeholder stands for.
	 */
	public @Nullable String lookUp(String placeholder) {
		return Objects.toString(valueOf(placeholder), null);
	}

	/**
	 * Return whether code that looks a name up gets the same text from another stack.
	 */
	public boolean answersAlike(String name, SourceStack other) {
		String one = lookUp(name);
		String two = other.lookUp(name);
		return (one == null || two == null) ? Objects.equals(one, two)
				: resolve(one).text().equals(other.resolve(two).text());
	}

	/**
	 * Resolve a text as the fingerprint does, which counts a number however it is
	 * written.
	 */
	String resolveWithPlainNumbers(String text) {
		return ResolvedText.of(text, (placeholder) -> {
			Object value = valueOf(placeholder);
			return (value != null) ? WrittenNumber.plain(value).toString() : null;
		}).text();
	}

	/**
	 * Return an entry of the list that a source replaces, if a lower source has that
	 * list.
	 */
	public @Nullable SourceEntry replacedBy(SourceEntry item) {
		KeyId list = item.listId();
		boolean below = false;
		for (IndexedSource source : this.sources) {
			if (below && list != null && source.startsList(list)) {
				return source.entries()
					.stream()
					.filter((entry) -> entry.id().isAtOrUnder(list))
					.findFirst()
					.orElse(null);
			}
			below |= source.source() == item.source();
		}
		return null;
	}

	private @Nullable Object valueOf(String placeholder) {
		if (this.outer != null && this.outer.containsProperty(placeholder)) {
			return this.outer.getProperty(placeholder);
		}
		if (this.dottedMapKeys.containsKey(placeholder)) {
			return this.dottedMapKeys.get(placeholder);
		}
		ConfigurationPropertyName name = ConfigurationPropertyName.ofIfValid(placeholder);
		for (int i = 0; name != null && i < this.adapters.size(); i++) {
			ConfigurationProperty property = this.adapters.get(i).getConfigurationProperty(name);
			if (property != null) {
				return property.getValue();
			}
		}
		for (IndexedSource source : this.sources) {
			Object value = source.source().getProperty(placeholder);
			if (value != null) {
				return value;
			}
		}
		return null;
	}

	/**
	 * Return the values of the map keys that are quoted for their dots and win, by the
	 * names that they would have in YAML. A placeholder may use those names.
	 */
	public Map<String, Object> dottedMapKeys() {
		return this.dottedMapKeys;
	}

	/**
	 * Return what the application's environment variables start with, if anything.
	 */
	public @Nullable String variablePrefix() {
		return VariablesPropertySource.prefixAmong(propertySources());
	}

	/**
	 * Return the environment variable that sets a key in this application.
	 */
	public String variableFor(String key) {
		return KeyNames.variable(variablePrefix(), key);
	}

}
