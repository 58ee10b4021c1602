package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * One whole configuration: the {@link EffectiveValue} of each key that config data
 * declares or a properties type takes, with its policy, its secrets and its fingerprint.
 * <p>
 * It is worked out from a {@link SourceStack}, which need not be installed. So the same
 * class stands for the configuration in force, for a candidate, and for a command's
 * files. It does not change once built, and any thread may read it.
 */
public final class EffectiveValues {

	private final SourceStack stack;

	private final ConfigPolicy policy;

	private final Map<KeyId, EffectiveValue> byId;

	private final List<EffectiveValue> sorted;

	private final ShadowedEntries shadowed;

	private final SecretValues secrets;

	private final Supplier<String> fingerprint = SingletonSupplier.of(() -> fingerprint(""));

	public EffectiveValues(SourceStack stack) {
		this(stack, Set.of());
	}

	/**
	 * Create the values.
	 * @param stillHidden the ids to hide, whatever this configuration's own policy says
	 */
	public EffectiveValues(SourceStack stack, Set<KeyId> stillHidden) {
		this.stack = stack;
		this.policy = ConfigPolicy.of(stack.binder());
		this.shadowed = new ShadowedEntries(stack);
		this.byId = Precedence.resolve(stack, this.shadowed);
		this.secrets = new SecretValues(stack, this.policy.secrets(), this.byId, stillHidden);
		for (EffectiveValue value : this.byId.values()) {
			value.setSecrets(this.secrets);
			if (value.winner().hasPlaceholders()) {
				value.setResolved(stack.resolve(value.winner().text()));
			}
		}
		this.sorted = new ArrayList<>(this.byId.values());
		this.sorted.sort(Comparator.comparing((value) -> value.winner().canonicalId()));
	}

	/**
	 * Return the values of sources that stand alone, outside any application.
	 */
	public static EffectiveValues of(List<PropertySource<?>> sources) {
		return new EffectiveValues(new SourceStack(sources, sources, List.of(), PropertiesTypes.NONE, null));
	}

	public SourceStack stack() {
		return this.stack;
	}

	public ConfigPolicy policy() {
		return this.policy;
	}

	public SecretValues secrets() {
		return this.secrets;
	}

	/**
	 * Return all values in key order.
	 */
	public List<EffectiveValue> all() {
		return Collections.unmodifiableList(this.sorted);
	}

	public @Nullable EffectiveValue get(KeyId id) {
		return this.byId.get(id);
	}

	ShadowedEntries shadowed() {
		return this.shadowed;
	}

	/**
	 * Return the value of an entry's key, or one of its own if a list has replaced it.
	 */
	EffectiveValue valueOf(SourceEntry entry) {
		EffectiveValue value = get(entry.id());
		if (value == null) {
			value = new EffectiveValue(entry, this.byId.size(), false);
			value.setSecrets(this.secrets);
		}
		return value;
	}

	/**
	 * Find a key by any spelling, that of a variable included.
	 */
	public @Nullable EffectiveValue find(String name) {
		EffectiveValue found = get(KeyId.of(name));
		if (found != null) {
			return found;
		}
		KeyId canonical = KeyId.of(name).canonical();
		KeyId fromVariable = KeyId.of(KeyNames.ofVariable(name));
		return this.sorted.stream()
			.filter((value) -> value.winner().canonicalId().equals(canonical) || value.id().equals(fromVariable)
					|| KeyTarget.legacyForm(value.name()).equalsIgnoreCase(name))
			.findFirst()
			.orElse(null);
	}

	/**
	 * Return the values at and under an id, in key order.
	 */
	public List<EffectiveValue> under(KeyId id) {
		if (id.isRoot()) {
			return all();
		}
		KeyId prefix = id.canonical();
		return all().subList(firstFrom(prefix), firstFrom(prefix.afterDescendants()));
	}

	private int firstFrom(KeyId id) {
		int low = 0;
		int high = this.sorted.size();
		while (low < high) {
			int middle = (low + high) >>> 1;
			if (this.sorted.get(middle).winner().canonicalId().compareTo(id) < 0) {
				low = middle + 1;
			}
			else {
				high = middle;
			}
		}
		return low;
	}

	/**
	 * Return the values at and under an id, in the order that the binder meets them.
	 */
	public List<EffectiveValue> inBindingOrder(KeyId id) {
		List<EffectiveValue> values = new ArrayList<>(under(id));
		values.sort(Comparator.comparingInt(EffectiveValue::order));
		return values;
	}

	/**
	 * Return the subtype that a sealed object's {@code type} key names, if it names one.
	 */
	public @Nullable TypeShape subtypeAt(KeyPath owner, TypeShape sealed) {
		EffectiveValue chosen = get(KeyId.of(owner.key(Subtypes.KEY)));
		return (chosen != null) ? Subtypes.named(sealed.subtypes(), chosen.text()) : null;
	}

	public String fingerprint() {
		return this.fingerprint.get();
	}

	public String fingerprint(String prefix) {
		return Fingerprints.of(under(KeyId.of(prefix)), this.policy, this.stack);
	}

}
