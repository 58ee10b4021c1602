package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyCaching;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

/**
 * A property source with its entries indexed by {@link KeyId}. Working out which types
 * take each key is about half the cost of a large reload. So later generations use the
 * index of an unchanged file again, and take over the keys of one that has changed. It
 * does not change once built.
 */
final class IndexedSource {

	private final PropertySource<?> source;

	private final Role role;

	private final PropertiesTypes types;

	private final List<ConfigurationPropertySource> adapters = new ArrayList<>(1);

	private final Map<KeyId, SourceEntry> entries;

	private final SourceKeys sourceKeys;

	/**
	 * The key of each name, in their order.
	 */
	private final @Nullable TypedKey[] keys;

	private final Set<KeyId> lists = new HashSet<>();

	private final Map<String, SourceEntry> dottedMapKeys = new HashMap<>(0);

	private final List<SourceEntry> otherSpellings = new ArrayList<>(0);

	/**
	 * Index a source.
	 * @param earlier the index of an earlier version of it, if there is one
	 */
	IndexedSource(PropertySource<?> source, Role role, PropertiesTypes types, @Nullable IndexedSource earlier) {
		this.source = source;
		this.role = role;
		this.types = types;
		String[] names = SourceContent.namesOf(source);
		IndexedSource same = (earlier != null && earlier.sourceKeys.isOf(names)
				&& earlier.source.getClass() == source.getClass()) ? earlier : null;
		this.sourceKeys = (same != null) ? same.sourceKeys : new SourceKeys(names);
		this.keys = (same != null) ? same.keys : keysOf(names, earlier);
		this.entries = new LinkedHashMap<>(2 * names.length);
		for (int i = 0; i < names.length; i++) {
			TypedKey key = this.keys[i];
			if (key != null) {
				add(new SourceEntry(source, names[i], key));
			}
		}
		if (source instanceof OriginTrackedMapPropertySource file
				&& source.getClass() == OriginTrackedMapPropertySource.class && file.isImmutable()) {
			this.adapters.add(this.sourceKeys.adapt(file));
		}
		else {
			ConfigurationPropertySources.from(List.of(source)).forEach(this.adapters::add);
			// This object is dropped if the source may have changed.
			ConfigurationPropertyCaching.get(this.adapters).enable();
		}
	}

	private @Nullable TypedKey[] keysOf(String[] names, @Nullable IndexedSource earlier) {
		Map<String, TypedKey> known = new HashMap<>();
		if (earlier != null) {
			earlier.entries().forEach((entry) -> known.put(entry.written(), entry.key()));
		}
		@Nullable TypedKey[] keys = new TypedKey[names.length];
		for (int i = 0; i < names.length; i++) {
			keys[i] = known.computeIfAbsent(names[i], this::keyOf);
		}
		return keys;
	}

	private @Nullable TypedKey keyOf(String written) {
		if (!(this.source instanceof SystemEnvironmentPropertySource)) {
			return new TypedKey(written, this.types);
		}
		String prefix = (this.source instanceof PropertySourceInfo info) ? info.getPrefix() : null;
		String variable = written;
		if (StringUtils.hasText(prefix)) {
			if (!StringUtils.startsWithIgnoreCase(written, prefix + "_")) {
				return null;
			}
			variable = written.substring(prefix.length() + 1);
		}
		TypedKey key = new TypedKey(KeyNames.ofVariable(variable).toString(), this.types);
		KeyPath legacy = key.targets().isEmpty() ? this.types.keyOfLegacyVariable(variable) : null;
		return (legacy != null) ? new TypedKey(legacy.toString(), this.types) : key;
	}

	private void add(SourceEntry entry) {
		if (entry.id().isRoot()) {
			return;
		}
		SourceEntry otherSpelling = this.entries.putIfAbsent(entry.id(), entry);
		if (otherSpelling != null && isPreferred(entry) && !isPreferred(otherSpelling)) {
			this.entries.put(entry.id(), entry);
			this.otherSpellings.add(otherSpelling);
		}
		else if (otherSpelling != null) {
			this.otherSpellings.add(entry);
		}
		String dotted = entry.key().withoutBrackets();
		if (dotted != null && isInOwnFormat(entry)) {
			this.dottedMapKeys.put(dotted, entry);
		}
		KeyId list = entry.listId();
		if (list != null && entry.id().isAtOrUnder(list.firstItem())) {
			this.lists.add(list);
		}
	}

	private static boolean isInOwnFormat(SourceEntry entry) {
		ConfigFile file = entry.origin().file();
		return file != null && FileFormats.of(file) instanceof ConfigFormat;
	}

	/**
	 * Of two spellings in one source, the binder takes the one that it asks for first.
	 */
	private static boolean isPreferred(SourceEntry entry) {
		return entry.written()
			.equals(entry.isVariable() ? KeyNames.variable(entry.displayName()) : entry.displayName());
	}

	private Map<String, String> indexLegacyVariables() {
		Map<String, String> spellings = new HashMap<>();
		for (SourceEntry entry : this.entries.values()) {
			if (entry.targets().isEmpty() && !entry.isVariable()) {
				spellings.put(KeyTarget.legacyForm(entry.displayName()), entry.written());
			}
		}
		return spellings;
	}

	/**
	 * Return a variable such as {@code APP_MAX_SIZE} as the key of this source that it
	 * overrides.
	 */
	@Nullable SourceEntry respell(SourceEntry variable) {
		String spelling = this.sourceKeys.byLegacyVariable(this::indexLegacyVariables)
			.get(variable.written().toUpperCase(Locale.ROOT));
		return (spelling != null)
				? new SourceEntry(variable.source(), variable.written(), new TypedKey(spelling, this.types)) : null;
	}

	PropertySource<?> source() {
		return this.source;
	}

	/**
	 * Return whether every key of this source counts, as those of config data do.
	 */
	boolean declares() {
		return this.role == Role.DECLARING;
	}

	boolean isAnnotated() {
		return this.role == Role.ANNOTATED;
	}

	boolean isImmutable() {
		return this.source instanceof PropertySourceInfo info && info.isImmutable();
	}

	List<ConfigurationPropertySource> adapters() {
		return this.adapters;
	}

	Collection<SourceEntry> entries() {
		return this.entries.values();
	}

	/**
	 * Return the entries that lose to another spelling in this source.
	 */
	List<SourceEntry> otherSpellings() {
		return this.otherSpellings;
	}

	Map<String, SourceEntry> dottedMapKeys() {
		return this.dottedMapKeys;
	}

	@Nullable SourceEntry get(KeyId id) {
		return this.entries.get(id);
	}

	/**
	 * Return whether this source has a value for a whole list, or its first item.
	 */
	boolean startsList(KeyId id) {
		return this.lists.contains(id) || this.entries.containsKey(id);
	}

	boolean hasItemsOf(KeyId id) {
		return this.lists.contains(id);
	}

	/** Which of a source's keys belong to the configuration. */
	enum Role {

		/** All of them, as in config data and overrides. */
		DECLARING,

		/** All of them, but not for the fingerprint, as in a {@code @PropertySource}. */
		ANNOTATED,

		/** Those that a type takes or another source declares, as among the variables. */
		OTHER

	}

}
