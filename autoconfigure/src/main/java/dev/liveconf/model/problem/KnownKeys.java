package dev.liveconf.model.problem;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * The keys that the properties types, the metadata and the beans' placeholders know, for
 * correcting one that is not among them.
 */
public final class KnownKeys {

	private final PropertiesTypes types;

	private final ConfigurationMetadata metadata;

	private final Set<String> placeholders;

	private final Map<KeyId, Set<String>> children = new HashMap<>();

	private final Set<String> firstWords = new HashSet<>();

	private final Set<String> placeholderWords = new HashSet<>();

	private final Map<String, Boolean> unrelated = new ConcurrentReferenceHashMap<>();

	public KnownKeys(PropertiesTypes types, ConfigurationMetadata metadata, Set<String> placeholders) {
		this.placeholders = placeholders;
		placeholders.forEach((name) -> this.placeholderWords.add(name.split("\\.", 2)[0]));
		this.types = types;
		this.metadata = metadata;
		types.forEach((type) -> index(type.prefix()));
		metadata.items()
			.stream()
			.filter((item) -> !item.deprecated())
			.forEach((item) -> index(KeyPath.parse(item.name())));
		this.firstWords.addAll(this.children.getOrDefault(KeyId.ROOT, Set.of()));
		metadata.items().forEach((item) -> this.firstWords.add(item.name().split("\\.", 2)[0]));
	}

	private void index(KeyPath path) {
		KeyId parent = KeyId.ROOT;
		for (KeyPath step : path.steps()) {
			this.children.computeIfAbsent(parent, (id) -> new HashSet<>()).add(step.lastKey());
			parent = KeyId.of(step);
		}
	}

	/**
	 * Return whether a key's first word is nothing like any known one. That settles most
	 * of a large file's own keys at once.
	 */
	public boolean isUnrelated(KeyId id) {
		String first = firstWordOf(id);
		return !first.startsWith("[") && this.unrelated.computeIfAbsent(first,
				(word) -> !isDescribed(word) && Spelling.near(word, this.placeholderWords).isEmpty());
	}

	private static String firstWordOf(KeyId id) {
		int dot = id.text().indexOf('.');
		return (dot > 0) ? id.text().substring(0, dot) : id.text();
	}

	private boolean isDescribed(String firstWord) {
		return !this.types.over(KeyId.ROOT).isEmpty() || !Spelling.near(firstWord, this.firstWords).isEmpty();
	}

	public boolean contains(String name) {
		ConfigurationMetadata.Item item = this.metadata.covering(KeyId.of(name));
		return (item != null && !item.removed() && this.types.targets(item.name()).isEmpty())
				|| !this.types.targets(name).isEmpty();
	}

	/**
	 * Return whether a key is under the prefix of a type or of a group in the metadata.
	 */
	public boolean ownsPrefixOf(KeyId id) {
		return this.types.over(id).stream().anyMatch((type) -> !type.prefixId().isRoot())
				|| (id.ancestors().stream().anyMatch(this.metadata::isGroup) && isDescribed(firstWordOf(id)));
	}

	/**
	 * Return the known key that differs from a key by a slip in one of its words.
	 */
	public @Nullable String correct(EffectiveValue value, EffectiveValues values) {
		String described = correct(value);
		return (described != null) ? described : correctToPlaceholder(value, values);
	}

	/**
	 * A key beside the one that a bean reads is more likely its sibling than a slip.
	 */
	private @Nullable String correctToPlaceholder(EffectiveValue value, EffectiveValues values) {
		String written = KeyNames.uniform(value.name());
		for (String name : Spelling.near(written, this.placeholders)) {
			SourceEntry set = values.stack().find(name);
			if (Spelling.isSlipFor(written, KeyNames.uniform(name))
					&& (set == null || set.source() != value.winner().source())) {
				return name;
			}
		}
		return null;
	}

	private @Nullable String correct(EffectiveValue value) {
		String withinType = correctWithinType(value, this.types);
		if (withinType != null) {
			return withinType;
		}
		ConfigurationPropertyName name = value.winner().name();
		for (int i = 0; i < name.getNumberOfElements(); i++) {
			Set<String> words = this.children.get(KeyId.of(name.chop(i)));
			if (words == null) {
				return null;
			}
			String corrected = replace(name, i, words, this::contains);
			if (corrected != null) {
				return corrected;
			}
		}
		return null;
	}

	static @Nullable String correctWithinType(EffectiveValue value, PropertiesTypes types) {
		ConfigurationPropertyName name = value.winner().name();
		for (PropertiesType type : types.over(value.id())) {
			KeyTarget reached = KeyTarget.walk(type, name).reached();
			List<String> words = reached.shape().properties().values().stream().map(BindableProperty::name).toList();
			String corrected = (reached.path().depth() < name.getNumberOfElements())
					? replace(name, reached.path().depth(), words, (key) -> !types.targets(key).isEmpty()) : null;
			if (corrected != null) {
				return types.targets(corrected).get(0).path().toString();
			}
		}
		return null;
	}

	private static @Nullable String replace(ConfigurationPropertyName name, int element, Collection<String> words,
			Predicate<String> known) {
		for (String word : Spelling.near(name.getElement(element, Form.ORIGINAL), words)) {
			KeyPath corrected = KeyPath.ROOT;
			for (int i = 0; i < name.getNumberOfElements(); i++) {
				String key = (i == element) ? word : name.getElement(i, Form.ORIGINAL);
				corrected = name.isNumericIndex(i) ? corrected.exactKey(key) : corrected.key(key);
			}
			if (known.test(corrected.toString())) {
				return corrected.toString();
			}
		}
		return null;
	}

}
