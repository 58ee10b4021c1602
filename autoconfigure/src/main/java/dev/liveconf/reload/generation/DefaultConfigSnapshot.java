package dev.liveconf.reload.generation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * One generation: its values, and an instance of each properties type.
 */
public final class DefaultConfigSnapshot implements ConfigSnapshot {

	private final long generation;

	private final Supplier<EffectiveValues> values;

	private final PropertiesTypes types;

	private final PropertiesInstance[] instances;

	private final PropertiesInstances provider;

	private volatile ReaderReport readers;

	private final Map<String, Rebuildable> rebuildables;

	/**
	 * The beans and values that no longer have their first instance.
	 */
	private final Map<String, Rebuildable.Instance> rebuilt;

	/**
	 * Create generation 1.
	 */
	DefaultConfigSnapshot(Supplier<EffectiveValues> values, PropertiesTypes types, PropertiesInstances provider,
			Map<String, Rebuildable> rebuildables) {
		this.generation = 1;
		this.values = values;
		this.types = types;
		this.instances = types.stream().map(provider::first).toArray(PropertiesInstance[]::new);
		this.provider = provider;
		this.readers = ReaderReport.NONE;
		this.rebuildables = rebuildables;
		this.rebuilt = Map.of();
	}

	/**
	 * Create the snapshot that follows another, and shares the instances that were not
	 * built again.
	 * @param rebound the new instances of properties types
	 * @param rebuilt those of beans and values
	 */
	public DefaultConfigSnapshot(DefaultConfigSnapshot former, long generation, EffectiveValues values,
			Map<PropertiesType, PropertiesInstance> rebound, Map<String, Rebuildable.Instance> rebuilt,
			ReaderReport readers) {
		this.generation = generation;
		this.values = () -> values;
		this.types = former.types;
		this.instances = former.instances.clone();
		rebound.forEach((type, instance) -> this.instances[type.index()] = instance);
		this.provider = former.provider;
		this.readers = readers;
		this.rebuildables = former.rebuildables;
		this.rebuilt = new HashMap<>(former.rebuilt);
		this.rebuilt.putAll(rebuilt);
	}

	@Override
	public long generation() {
		return this.generation;
	}

	@Override
	public String fingerprint() {
		return values().fingerprint();
	}

	@Override
	public String fingerprint(String prefix) {
		return values().fingerprint(prefix);
	}

	@Override
	public <T> T get(Class<T> type) {
		List<PropertiesType> candidates = this.types.ofClass(type);
		if (candidates.size() > 1) {
			candidates = candidates.stream().filter(PropertiesType::isPrimary).toList();
		}
		Assert.isTrue(candidates.size() == 1,
				() -> type.getName() + " is not the type of exactly one @ConfigurationProperties bean");
		return type.cast(get(candidates.get(0)));
	}

	/**
	 * Return this generation's instance of a type.
	 */
	public Object get(PropertiesType type) {
		PropertiesInstance instance = instance(type);
		Object built = instance.peek();
		return (built != null) ? built : this.provider.get(type, instance, this.values);
	}

	public EffectiveValues values() {
		return this.values.get();
	}

	public List<String> restartRequired() {
		return this.readers.restartRequired();
	}

	/**
	 * Return the readers that this generation has not reached.
	 */
	public ReaderReport readers() {
		return this.readers;
	}

	/**
	 * Correct the report, when the commit did not go as it was prepared.
	 */
	public void setReaders(ReaderReport readers) {
		this.readers = readers;
	}

	public PropertiesInstance instance(PropertiesType type) {
		return this.instances[type.index()];
	}

	public Rebuildable.Instance instance(Rebuildable rebuildable) {
		return this.rebuilt.getOrDefault(rebuildable.name(), rebuildable.first());
	}

	/**
	 * Return this generation's instance of a type, bean or value.
	 */
	public @Nullable Object get(String name) {
		PropertiesType type = this.types.ofBean(name);
		return (type != null) ? get(type) : peek(name);
	}

	/**
	 * Return that instance, unless it would have to be built.
	 */
	@Nullable Object peek(String name) {
		PropertiesType type = this.types.ofBean(name);
		return (type != null) ? instance(type).peek()
				: instance(Objects.requireNonNull(this.rebuildables.get(name))).value();
	}

	@Override
	public String toString() {
		return "generation " + this.generation + ", " + fingerprint();
	}

}
