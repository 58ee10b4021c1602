package dev.liveconf.model.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

import dev.liveconf.ConfigChange;
import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

/**
 * How two configurations differ. It compares exact keys and values, and never
 * fingerprints, since those leave secrets out.
 * <p>
 * A key <em>changes</em> if its effective value does. It changes <em>by name only</em> if
 * that stays, but code that asks the {@code Environment} for one of its spellings may get
 * something else. Instances are immutable.
 */
public final class ConfigDifference {

	private final EffectiveValues before;

	private final EffectiveValues after;

	private final SortedMap<KeyId, ConfigChange> changes = new TreeMap<>();

	private final Map<KeyId, EffectiveValue> byNameOnly = new HashMap<>();

	/**
	 * The types with a map that has two spellings of a key in one source, of which the
	 * binder may take either.
	 */
	private final Set<PropertiesType> withAmbiguousMapKeys = new HashSet<>();

	public ConfigDifference(EffectiveValues before, EffectiveValues after) {
		this.before = before;
		this.after = after;
		for (EffectiveValue value : after.all()) {
			EffectiveValue former = before.get(value.id());
			if (!isSame(former, value)) {
				boolean secret = value.isSecret() || (former != null && former.isSecret());
				this.changes.put(value.id(),
						DefaultConfigChange
							.of(value.name(), (former != null) ? former.text() : null, value.text(), secret)
							.builtFrom(former, value));
			}
			else if (former != null && !former.winner().written().equals(value.winner().written())) {
				this.byNameOnly.put(value.id(), value);
			}
		}
		for (EffectiveValue former : before.all()) {
			if (after.get(former.id()) == null) {
				boolean secret = former.isSecret() || after.secrets().isSecretKey(former.name());
				this.changes.put(former.id(),
						DefaultConfigChange.of(former.name(), former.text(), null, secret).builtFrom(former, null));
			}
		}
		for (KeyId id : after.shadowed().idsThatDifferFrom(before.shadowed())) {
			addShadowed(after, id);
			addShadowed(before, id);
		}
	}

	private void addShadowed(EffectiveValues values, KeyId id) {
		for (SourceEntry entry : values.shadowed().of(id)) {
			EffectiveValue value = values.valueOf(entry);
			if (!this.changes.containsKey(id)) {
				this.byNameOnly.putIfAbsent(id, value);
			}
			if (value.winner() != entry && value.winner().source() == entry.source() && isInMap(value)) {
				entry.targets().forEach((target) -> this.withAmbiguousMapKeys.add(target.type()));
			}
		}
	}

	/**
	 * Return whether a key means the same in two configurations.
	 */
	public static boolean isSame(@Nullable EffectiveValue one, @Nullable EffectiveValue other) {
		if (one == null || other == null) {
			return one == other;
		}
		return valueOf(one).equals(valueOf(other))
				&& (one.winner() == other.winner() || !isInMap(one) || one.name().equals(other.name()));
	}

	/**
	 * Return what tells two values apart: their text and, where the binder converts
	 * nothing, their class.
	 */
	private static Object valueOf(EffectiveValue value) {
		for (KeyTarget target : value.targets()) {
			if (target.shape().raw() == Object.class) {
				return List.of(value.text(), Objects.requireNonNull(value.winner().value()).getClass());
			}
		}
		return value.text();
	}

	private static boolean isInMap(EffectiveValue value) {
		return value.id().isUnder(BootKeys.LOGGING_LEVEL)
				|| (!value.targets().isEmpty() && !value.targets().get(0).maps().isEmpty());
	}

	public List<ConfigChange> changes() {
		return List.copyOf(this.changes.values());
	}

	/**
	 * Return whether code that asks for a key, or for a list or map, would get something
	 * else.
	 * @param name the spelling that it asks for
	 */
	public boolean changesLookUp(String name, KeyId id) {
		return hasChangeAtOrUnder(id)
				|| (this.byNameOnly.containsKey(id) && !this.before.stack().answersAlike(name, this.after.stack()));
	}

	/**
	 * Return, by id, the keys whose effective value stays, although one of their
	 * spellings may now give another.
	 */
	public Map<KeyId, EffectiveValue> changedByNameOnly() {
		return this.byNameOnly;
	}

	private boolean hasChangeAtOrUnder(KeyId id) {
		return !id.isRoot() && (this.changes.containsKey(id) || !id.descendantsIn(this.changes).isEmpty());
	}

	/**
	 * Return the new value of each changed key, or the former one of a key that was
	 * removed.
	 */
	public List<EffectiveValue> changedValues() {
		return changedIds().stream()
			.map((id) -> Objects.requireNonNullElse(this.after.get(id), this.before.get(id)))
			.toList();
	}

	public Set<KeyId> changedIds() {
		return this.changes.keySet();
	}

	/**
	 * Return whether anything differs under a type's prefix, so that it must be checked.
	 */
	public boolean needsCheck(PropertiesType type) {
		List<EffectiveValue> former = this.before.inBindingOrder(type.prefixId());
		List<EffectiveValue> present = this.after.inBindingOrder(type.prefixId());
		boolean same = former.size() == present.size();
		for (int i = 0; same && i < present.size(); i++) {
			EffectiveValue one = former.get(i);
			EffectiveValue other = present.get(i);
			same = one.winner().written().equals(other.winner().written()) && valueOf(one).equals(valueOf(other))
					&& one.overridden().size() == other.overridden().size();
		}
		return !same || changesOtherInputs(type);
	}

	/**
	 * Return whether a type would be bound to something else, so that it needs a new
	 * instance.
	 */
	public boolean needsRebind(PropertiesType type) {
		return !Inputs.of(type, this.before).equals(Inputs.of(type, this.after)) || changesOtherInputs(type);
	}

	private boolean changesOtherInputs(PropertiesType type) {
		Predicate<String> resolvesAlike = (
				text) -> this.before.stack().resolve(text).text().equals(this.after.stack().resolve(text).text());
		return this.withAmbiguousMapKeys.contains(type) || !type.expressions().stream().allMatch(resolvesAlike);
	}

	/**
	 * All that binding a type depends on: its values, and the order of its maps' keys.
	 */
	private record Inputs(Map<String, Object> values, Map<String, Set<String>> mapKeys) {

		static List<Object> of(PropertiesType type, EffectiveValues all) {
			Inputs inputs = new Inputs(new HashMap<>(), new HashMap<>());
			for (EffectiveValue value : all.inBindingOrder(type.prefixId())) {
				inputs.add(type, value.winner(), valueOf(value));
				value.overridden().forEach((entry) -> inputs.add(type, entry, valueOf(value)));
			}
			Map<String, List<String>> orders = new HashMap<>();
			inputs.mapKeys().forEach((map, keys) -> orders.put(map, List.copyOf(keys)));
			return List.of(inputs.values(), orders);
		}

		private void add(PropertiesType type, SourceEntry entry, Object value) {
			for (KeyTarget target : entry.targets()) {
				if (target.type() == type) {
					this.values.put(target.path().toString(), value);
					for (KeyPath map : target.maps()) {
						this.mapKeys.computeIfAbsent(map.toString(), (name) -> new LinkedHashSet<>())
							.add(target.path().steps().get(map.depth()).lastKey());
					}
				}
			}
		}

	}

}
