package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * Decides which entry of a stack wins each key, as Boot's binder does: the highest
 * source, and for a list the highest source that has any of it.
 */
final class Precedence {

	private final SourceStack stack;

	private final List<IndexedSource> declaring;

	private final List<IndexedSource> annotated;

	private final Map<KeyId, EffectiveValue> values;

	private final List<IndexedSource> higher = new ArrayList<>();

	private final Map<KeyId, Boolean> replacedLists = new HashMap<>();

	private final ShadowedEntries shadowed;

	private Precedence(SourceStack stack, ShadowedEntries shadowed) {
		this.shadowed = shadowed;
		this.stack = stack;
		this.annotated = stack.sources().stream().filter(IndexedSource::isAnnotated).toList();
		this.declaring = stack.sources().stream().filter(IndexedSource::declares).toList();
		this.values = new LinkedHashMap<>(
				2 * stack.sources().stream().mapToInt((source) -> source.entries().size()).sum());
	}

	/**
	 * Return, by id, the keys that config data declares or that a type takes.
	 * @param shadowed gets the entries that lose, but can be found by name
	 */
	static Map<KeyId, EffectiveValue> resolve(SourceStack stack, ShadowedEntries shadowed) {
		Precedence precedence = new Precedence(stack, shadowed);
		stack.sources().forEach(precedence::add);
		return precedence.values;
	}

	private void add(IndexedSource source) {
		this.replacedLists.clear();
		Collection<SourceEntry> entries = (source.source() instanceof EnumerablePropertySource) ? source.entries()
				: probe(source);
		for (SourceEntry written : entries) {
			SourceEntry entry = (written.isVariable() && written.targets().isEmpty()) ? respell(written) : written;
			boolean inFingerprint = source.declares() || entry.key().hasDeclaredTarget() || isIn(this.declaring, entry);
			boolean counts = inFingerprint || source.isAnnotated() || !entry.targets().isEmpty()
					|| isIn(this.annotated, entry);
			if (counts && entry.value() != null) {
				add(entry, inFingerprint);
			}
		}
		for (SourceEntry otherSpelling : source.otherSpellings()) {
			if (this.values.containsKey(otherSpelling.id()) && otherSpelling.value() != null) {
				this.shadowed.add(otherSpelling);
			}
		}
		this.higher.add(source);
	}

	private void add(SourceEntry entry, boolean inFingerprint) {
		EffectiveValue known = this.values.get(entry.id());
		if (known != null) {
			known.addOverridden(entry);
			if (!entry.written().equals(known.winner().written())
					&& !ConfigurationPropertyName.isValid(entry.written())) {
				this.shadowed.add(entry);
			}
		}
		else if (!entry.id().isUnder(BootKeys.CONFIG_ACTIVATE)) {
			boolean replaced = isReplaced(entry);
			if (!replaced || entry.key().isInUntypedList()) {
				this.values.put(entry.id(), new EffectiveValue(entry, this.values.size(), inFingerprint && !replaced));
			}
			else {
				this.shadowed.add(entry);
			}
		}
	}

	private boolean isReplaced(SourceEntry entry) {
		KeyId list = entry.listId();
		if (list != null) {
			return this.replacedLists.computeIfAbsent(list,
					(id) -> this.higher.stream().anyMatch((source) -> source.startsList(id)));
		}
		for (IndexedSource source : this.higher) {
			if (source.hasItemsOf(entry.id())) {
				return true;
			}
		}
		return false;
	}

	private static boolean isIn(List<IndexedSource> sources, SourceEntry entry) {
		KeyId id = Objects.requireNonNullElse(entry.listId(), entry.id());
		return sources.stream().anyMatch((source) -> source.startsList(id) || source.get(entry.id()) != null);
	}

	private SourceEntry respell(SourceEntry variable) {
		for (IndexedSource source : this.declaring) {
			SourceEntry respelled = source.respell(variable);
			if (respelled != null) {
				return respelled;
			}
		}
		return variable;
	}

	/**
	 * Ask a source that cannot list its keys for each of the declared ones.
	 */
	private List<SourceEntry> probe(IndexedSource indexed) {
		PropertySource<?> source = indexed.source();
		List<SourceEntry> found = new ArrayList<>();
		if (source instanceof RandomValuePropertySource || source instanceof PropertySource.StubPropertySource) {
			return found;
		}
		Set<String> names = new LinkedHashSet<>();
		this.declaring.forEach((declared) -> declared.entries().forEach((entry) -> names.add(entry.displayName())));
		for (String name : names) {
			if (source.containsProperty(name)) {
				found.add(new SourceEntry(source, name, new TypedKey(name, this.stack.types())));
			}
		}
		return found;
	}

}
