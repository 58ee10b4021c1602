package dev.liveconf.model.values;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.util.function.SingletonSupplier;

/**
 * What follows from the keys of a property source, whatever their values. Most edits
 * change no key, so the next version of a file takes this over.
 */
final class SourceKeys {

	private final String[] names;

	/**
	 * Boot's view of a source that has each key's own name for its value.
	 */
	private final Supplier<IterableConfigurationPropertySource> spellings = SingletonSupplier.of(this::adaptNames);

	private volatile @Nullable Map<String, String> byLegacyVariable;

	SourceKeys(String[] names) {
		this.names = names;
	}

	boolean isOf(String[] other) {
		return Arrays.equals(this.names, other);
	}

	private IterableConfigurationPropertySource adaptNames() {
		Map<String, Object> own = new LinkedHashMap<>(2 * this.names.length);
		for (String name : this.names) {
			own.put(name, name);
		}
		return (IterableConfigurationPropertySource) Objects
			.requireNonNull(ConfigurationPropertySource.from(new OriginTrackedMapPropertySource("keys", own, true)));
	}

	/**
	 * Return a source with these keys as the binder needs it. Boot still matches the
	 * names, but indexes them only once.
	 */
	ConfigurationPropertySource adapt(OriginTrackedMapPropertySource source) {
		return new Adapter(source, this.spellings);
	}

	/**
	 * Return each key by the variable that has an underscore for each of its dots and
	 * dashes.
	 */
	Map<String, String> byLegacyVariable(Supplier<Map<String, String>> index) {
		Map<String, String> known = this.byLegacyVariable;
		if (known == null) {
			known = index.get();
			this.byLegacyVariable = known;
		}
		return known;
	}

	private static final class Adapter implements IterableConfigurationPropertySource {

		private final OriginTrackedMapPropertySource source;

		private final Supplier<IterableConfigurationPropertySource> spellings;

		Adapter(OriginTrackedMapPropertySource source, Supplier<IterableConfigurationPropertySource> spellings) {
			this.source = source;
			this.spellings = spellings;
		}

		@Override
		public @Nullable ConfigurationProperty getConfigurationProperty(ConfigurationPropertyName name) {
			ConfigurationProperty spelling = this.spellings.get().getConfigurationProperty(name);
			String written = (spelling != null) ? spelling.getValue().toString() : null;
			Object value = (written != null) ? this.source.getProperty(written) : null;
			return (written != null && value != null)
					? new ConfigurationProperty(name, value, PropertySourceOrigin.get(this.source, written)) : null;
		}

		@Override
		public Stream<ConfigurationPropertyName> stream() {
			return this.spellings.get().stream();
		}

		@Override
		public Iterator<ConfigurationPropertyName> iterator() {
			return this.spellings.get().iterator();
		}

		@Override
		public ConfigurationPropertyState containsDescendantOf(ConfigurationPropertyName name) {
			return this.spellings.get().containsDescendantOf(name);
		}

		/**
		 * The binder filters once for each list and map, and Boot has a quick way to do
		 * that for its own source only.
		 */
		@Override
		public IterableConfigurationPropertySource filter(Predicate<ConfigurationPropertyName> filter) {
			IterableConfigurationPropertySource filtered = this.spellings.get().filter(filter);
			return new Adapter(this.source, () -> filtered);
		}

		@Override
		public Object getUnderlyingSource() {
			return this.source;
		}

	}

}
