package dev.liveconf.reload.generation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.InstanceKeys;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * One generation: its values, and an instance of each properties type, reloadable bean
 * and live value. It shares with the generation before it each instance that the edit has
 * left alone.
 * <p>
 * Any thread may read it. Its values and instances never change, with two additions: a
 * lazy bean's first instance when that is created, and a corrected report when a commit
 * step has failed.
 */
public final class DefaultConfigSnapshot implements ConfigSnapshot {

	private final long generation;

	private final Supplier<EffectiveValues> values;

	private final PropertiesTypes types;

	private final Generations generations;

	/**
	 * The types, and then the others in the order of their creation. The map is replaced
	 * when a lazy bean is created, so that readers need no lock.
	 */
	private volatile Map<String, ReloadableInstance> instances;

	private volatile ReaderReport readers;

	/**
	 * Create generation 1.
	 */
	DefaultConfigSnapshot(Supplier<EffectiveValues> values, PropertiesTypes types, PropertiesInstances provider,
			Generations generations) {
		this.generations = generations;
		Map<String, ReloadableInstance> first = new LinkedHashMap<>();
		types.forEach((type) -> first.put(type.beanName(), provider.first(type)));
		this.generation = 1;
		this.values = values;
		this.types = types;
		this.instances = first;
		this.readers = ReaderReport.NONE;
	}

	/**
	 * Create the snapshot that follows another, and shares the instances that have no
	 * successor.
	 */
	public DefaultConfigSnapshot(DefaultConfigSnapshot former, long generation, EffectiveValues values,
			Map<String, ReloadableInstance> successors, ReaderReport readers) {
		Map<String, ReloadableInstance> next = new LinkedHashMap<>(former.instances);
		next.putAll(successors);
		this.generation = generation;
		this.values = () -> values;
		this.types = former.types;
		this.generations = former.generations;
		this.instances = next;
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
		Object bean = candidates.isEmpty() ? this.generations.beanOf(type, this) : null;
		if (bean != null) {
			return type.cast(bean);
		}
		if (candidates.size() > 1) {
			candidates = candidates.stream().filter(PropertiesType::isPrimary).toList();
		}
		Assert.isTrue(candidates.size() == 1, () -> type.getName()
				+ " is not the type of exactly one @ConfigurationProperties bean, or of one @Reloadable bean");
		String name = candidates.get(0).beanName();
		this.generations.recordUse(name, () -> KeyId.ROOT);
		return type.cast(Objects.requireNonNull(get(name)));
	}

	/**
	 * Return what readers of a type, bean or value get in this generation.
	 */
	public @Nullable Object get(String name) {
		return Objects.requireNonNull(instance(name)).get(this.values);
	}

	public @Nullable ReloadableInstance instance(String name) {
		return this.instances.get(name);
	}

	public Collection<ReloadableInstance> instances() {
		return this.instances.values();
	}

	/**
	 * Add the first instance of a bean or value, unless there is a later one.
	 */
	void add(ReloadableInstance instance) {
		if (!this.instances.containsKey(instance.name())) {
			Map<String, ReloadableInstance> more = new LinkedHashMap<>(this.instances);
			more.put(instance.name(), instance);
			this.instances = more;
		}
	}

	/**
	 * Return the keys that some instances have read, themselves or through the instances
	 * that they took.
	 */
	public InstanceKeys keysOf(ReloadableInstance... readers) {
		List<ReloadableInstance> all = Stream.of(readers).flatMap((reader) -> withSources(reader).stream()).toList();
		return new InstanceKeys(all.stream().map(ReloadableInstance::inputs).toList(),
				all.stream().map(ReloadableInstance::name).collect(Collectors.toSet()), KeyId.ROOT);
	}

	/**
	 * Return an instance, those that it took while it was built, and so on.
	 */
	public List<ReloadableInstance> withSources(ReloadableInstance reader) {
		List<ReloadableInstance> found = new ArrayList<>(List.of(reader));
		for (int i = 0; i < found.size(); i++) {
			for (String name : found.get(i).inputs().instances()) {
				ReloadableInstance source = instance(name);
				if (source != null && !found.contains(source)) {
					found.add(source);
				}
			}
		}
		return found;
	}

	public EffectiveValues values() {
		return this.values.get();
	}

	/**
	 * Return what gives the values later. Those of start-up cannot be worked out early.
	 */
	public Supplier<EffectiveValues> deferredValues() {
		return this.values;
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

	@Override
	public String toString() {
		return "generation " + this.generation + ", " + fingerprint();
	}

}
