package dev.liveconf.reload.generation;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.EffectiveValues;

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

	private final ReaderReport readers;

	DefaultConfigSnapshot(long generation, Supplier<EffectiveValues> values, PropertiesTypes types,
			PropertiesInstance[] instances, PropertiesInstances provider, ReaderReport readers) {
		this.generation = generation;
		this.values = values;
		this.types = types;
		this.instances = instances;
		this.provider = provider;

		this.readers = readers;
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

	public PropertiesInstance instance(PropertiesType type) {
		return this.instances[type.index()];
	}

	/**
	 * Return the snapshot that follows this one, and shares the instances that were not
	 * bound again.
	 */
	public DefaultConfigSnapshot next(long generation, EffectiveValues values,
			Map<PropertiesType, PropertiesInstance> rebound, ReaderReport readers) {
		PropertiesInstance[] instances = this.instances.clone();
		rebound.forEach((type, instance) -> instances[type.index()] = instance);
		return new DefaultConfigSnapshot(generation, () -> values, this.types, instances, this.provider, readers);
	}

	@Override
	public String toString() {
		return "generation " + this.generation + ", " + fingerprint();
	}

}
