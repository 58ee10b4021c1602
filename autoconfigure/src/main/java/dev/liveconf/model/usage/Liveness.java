package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;

import org.springframework.util.function.SingletonSupplier;

/**
 * Tells the keys whose changes take effect from those that need a restart.
 */
public final class Liveness {

	private final PropertiesInstantiator instantiator;

	private final Predicate<String> applied;

	private final KeyReads reads;

	private final EffectiveValues values;

	private final Supplier<Set<String>> referenced = SingletonSupplier.of(this::findReferenced);

	/**
	 * Judge one configuration.
	 * @param values the configuration
	 * @param instantiator knows which types can be built again
	 * @param reads the keys that beans have asked for
	 * @param applied tells the ids of the keys that something besides a type puts into
	 * effect
	 */
	public Liveness(EffectiveValues values, PropertiesInstantiator instantiator, KeyReads reads,
			Predicate<String> applied) {
		this.reads = reads;
		this.values = values;
		this.instantiator = instantiator;
		this.applied = applied;
	}

	/**
	 * Return whether a live type, a participant or the reload itself takes a key.
	 */
	public boolean isLive(EffectiveValue value) {
		return isTaken(value) || (value.targets().isEmpty() && this.referenced.get().contains(value.id()));
	}

	private boolean isTaken(EffectiveValue value) {
		String id = value.id();
		return value.targets().stream().anyMatch((target) -> follows(target.type())) || this.applied.test(id)
				|| isReadByLiveType(id) || ConfigPolicy.takes(id) || id.startsWith("spring.config.");
	}

	private boolean isReadByLiveType(String id) {
		return this.values.stack()
			.types()
			.stream()
			.anyMatch((type) -> follows(type) && this.reads.hasRead(type.beanName(), id));
	}

	/**
	 * Return whether the application sees a type's changes.
	 */
	public boolean follows(PropertiesType type) {
		return type.isLive() && this.instantiator.whyNotRebuildable(type) == null;
	}

	/**
	 * Return the keys that live values are built from.
	 */
	private Set<String> findReferenced() {
		List<String> keys = new ArrayList<>();
		this.values.all()
			.stream()
			.filter((value) -> !value.dependencies().isEmpty() && isTaken(value))
			.forEach((value) -> keys.addAll(value.dependencies()));
		this.values.stack()
			.types()
			.stream()
			.filter(this::follows)
			.flatMap((type) -> type.expressions().stream())
			.forEach((expression) -> keys.addAll(this.values.stack().resolve(expression).keys()));
		Set<String> ids = new HashSet<>();
		for (String key : keys) {
			SourceEntry entry = this.values.stack().find(key);
			ids.add((entry != null) ? entry.id() : KeyNames.id(key));
		}
		return ids;
	}

	/**
	 * Return the names, by id, of the keys that differ from start-up to no effect.
	 */
	public SortedMap<String, String> awaitingRestart(EffectiveValues atStart, Set<String> alreadyWaiting,
			Set<String> changed) {
		SortedMap<String, String> waiting = new TreeMap<>();
		Liveness former = new Liveness(atStart, this.instantiator, this.reads, this.applied);
		Stream.concat(alreadyWaiting.stream(), changed.stream()).forEach((id) -> {
			EffectiveValue then = atStart.get(id);
			EffectiveValue now = this.values.get(id);
			EffectiveValue known = (now != null) ? now : then;
			if (known != null && !ConfigDifference.isSame(then, now) && !isLive(known)
					&& (now != null || !former.isLive(known))) {
				waiting.put(id, known.name());
			}
		});
		return waiting;
	}

}
