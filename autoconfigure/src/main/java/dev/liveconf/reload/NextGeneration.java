package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.LiveConfig;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.problem.AbandonedException;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.FailedHandover;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstance;
import dev.liveconf.reload.generation.PropertiesInstances;
import dev.liveconf.reload.generation.Rebuildable;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The instances that a candidate replaces. Each is built when it is first needed, so that
 * code which reads another one while it is built gets the new one.
 */
final class NextGeneration implements PreparedChange {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final Candidate candidate;

	private final PropertiesInstantiator instantiator;

	private final PropertiesInstances instances;

	private final ReaderIndex readers;

	private final Generations generations;

	private final Map<String, Boolean> outdated = new HashMap<>();

	private final Map<PropertiesType, Boolean> reached = new HashMap<>();

	private final Map<PropertiesType, PropertiesInstance> rebound = new LinkedHashMap<>();

	/**
	 * In the order in which they were finished, so each comes after those that it uses.
	 */
	private final Map<String, Rebuildable.Instance> rebuilt = new LinkedHashMap<>();

	private final Set<String> begun = new HashSet<>();

	private final Set<String> failed = new HashSet<>();

	NextGeneration(Candidate candidate, PropertiesInstantiator instantiator, PropertiesInstances instances,
			ReaderIndex readers, Generations generations) {
		this.candidate = candidate;
		this.instantiator = instantiator;
		this.instances = instances;
		this.readers = readers;
		this.generations = generations;
	}

	/**
	 * Return whether anything differs under a type's prefix.
	 */
	boolean isReached(PropertiesType type) {
		return this.reached.computeIfAbsent(type, this.candidate.difference()::needsCheck);
	}

	/**
	 * Return whether a type, bean or value has read something that changes.
	 */
	boolean isOutdated(String name) {
		PropertiesType type = types().ofBean(name);
		Rebuildable rebuildable = this.generations.rebuildable(name);
		Boolean known = (type != null || rebuildable != null) ? this.outdated.putIfAbsent(name, false) : Boolean.FALSE;
		if (known != null) {
			return known;
		}
		boolean outdated = (type != null) ? isOutdated(type)
				: isOutdated(inputsOf(Objects.requireNonNull(rebuildable)));
		this.outdated.put(name, outdated);
		if (outdated && type != null) {
			DefaultConfigSnapshot running = this.candidate.running();
			this.rebound.put(type, new PropertiesInstance(
					running.instance(type).randomValues().keptBy(type, running.values(), this.candidate.values())));
		}
		return outdated;
	}

	private boolean isOutdated(PropertiesType type) {
		ConfigDifference difference = this.candidate.difference();
		return ((isReached(type) && difference.needsRebind(type)) || this.readers.hasReadAny(type, difference)
				|| this.readers.instancesReadBy(type).stream().anyMatch(this::isOutdated))
				&& this.instantiator.whyNotRebuildable(type) == null;
	}

	private boolean isOutdated(BeanInputs inputs) {
		return inputs.hasReadAny(this.candidate.difference()) || inputs.instances().stream().anyMatch(this::isOutdated);
	}

	/**
	 * Build the live types, and then the beans and values. No bean is built for an edit
	 * that is known to be wrong.
	 */
	void buildAll(RunningEnvironment environment) {
		List<Rebuildable> rebuildables = this.generations.rebuildables();
		List<PropertiesType> live = this.rebound.keySet().stream().filter(PropertiesType::isLive).toList();
		if (live.isEmpty() && rebuildables.stream().map(Rebuildable::name).noneMatch(this::isOutdated)) {
			return;
		}
		this.generations.preview((name) -> get(name, environment), () -> {
			live.forEach((type) -> build(type.beanName(), environment));
			// Building one may create the first instance of another.
			for (int i = 0; i < rebuildables.size(); i++) {
				build(rebuildables.get(i).name(), environment);
			}
		});
	}

	private @Nullable Object get(String name, RunningEnvironment environment) {
		build(name, environment);
		if (this.failed.contains(name)) {
			throw new AbandonedException();
		}
		PropertiesType type = types().ofBean(name);
		PropertiesInstance instance = (type != null) ? this.rebound.get(type) : null;
		if (instance != null && instance.peek() != null) {
			return instance.peek();
		}
		// One that is being built and asks for itself gets the instance in force.
		return this.rebuilt.containsKey(name) ? this.rebuilt.get(name).value() : this.candidate.running().get(name);
	}

	private void build(String name, RunningEnvironment environment) {
		if (!isOutdated(name) || !this.begun.add(name)) {
			return;
		}
		PropertiesType type = types().ofBean(name);
		boolean built = (type != null) ? build(type) : !this.candidate.isRejected()
				&& build(Objects.requireNonNull(this.generations.rebuildable(name)), environment);
		if (!built) {
			this.failed.add(name);
		}
	}

	private boolean build(PropertiesType type) {
		PropertiesInstance instance = Objects.requireNonNull(this.rebound.get(type));
		this.instances.build(type, instance, this.candidate.problems());
		return instance.peek() != null;
	}

	private boolean build(Rebuildable rebuildable, RunningEnvironment environment) {
		BeanInputs inputs = new BeanInputs();
		try {
			this.rebuilt.put(rebuildable.name(), Objects.requireNonNull(environment.withValues(this.candidate.values(),
					() -> rebuildable.build(inputs, this.candidate.running().instance(rebuildable)))));
			return true;
		}
		catch (RuntimeException | LinkageError ex) {
			if (!AbandonedException.isCauseOf(ex)) {
				BuildFailures.add(rebuildable.description() + " cannot be built", changedKeysOf(rebuildable, inputs),
						ex, this.candidate.problems());
			}
			return false;
		}
	}

	private List<EffectiveValue> changedKeysOf(Rebuildable rebuildable, BeanInputs inputs) {
		return this.candidate.difference()
			.changedValues()
			.stream()
			.filter((value) -> hasRead(inputs, value, new HashSet<>())
					|| hasRead(inputsOf(rebuildable), value, new HashSet<>()))
			.toList();
	}

	private boolean hasRead(BeanInputs inputs, EffectiveValue value, Set<String> seen) {
		return inputs.hasRead(value.id()) || inputs.instances().stream().filter(seen::add).anyMatch((name) -> {
			Rebuildable other = this.generations.rebuildable(name);
			return (other != null) ? hasRead(inputsOf(other), value, seen)
					: value.targets().stream().anyMatch((target) -> target.type().beanName().equals(name));
		});
	}

	private BeanInputs inputsOf(Rebuildable rebuildable) {
		return this.candidate.running().instance(rebuildable).inputs();
	}

	private PropertiesTypes types() {
		return this.candidate.values().stack().types();
	}

	DefaultConfigSnapshot toSnapshot(ReaderReport report) {
		DefaultConfigSnapshot running = this.candidate.running();
		ConfigDifference difference = this.candidate.difference();
		boolean differs = this.candidate.differs() || !this.rebound.isEmpty() || !this.rebuilt.isEmpty()
				|| (!difference.changedByNameOnly().isEmpty() && this.readers.hasAnyBeanRead(difference));
		return new DefaultConfigSnapshot(running, running.generation() + (differs ? 1 : 0), this.candidate.values(),
				this.rebound, this.rebuilt, report);
	}

	/**
	 * Note which beans would no longer be those of generation 1, before the environment
	 * changes.
	 */
	void aboutToPublish() {
		this.readers.setInForce(this.candidate.values());
		this.rebound.keySet()
			.stream()
			.filter((type) -> this.candidate.running().instance(type) == this.instances.first(type))
			.forEach(this.instances::aboutToChange);
	}

	@Override
	public void commit() {
		boolean unforeseen = false;
		for (Rebuildable rebuildable : usersFirst()) {
			unforeseen |= this.readers.handedOver(rebuildable.name(),
					handOver(rebuildable, Objects.requireNonNull(this.rebuilt.get(rebuildable.name()))));
		}
		if (unforeseen) {
			this.generations.current().setReaders(this.candidate.report(this.readers, this.generations));
		}
	}

	private @Nullable FailedHandover handOver(Rebuildable rebuildable, Rebuildable.Instance instance) {
		try {
			rebuildable.replace(instance);
			return null;
		}
		catch (RuntimeException ex) {
			logger.error("Cannot start " + rebuildable.description() + ", so its keys need a restart",
					this.candidate.problems().redact(ex));
			return new FailedHandover(rebuildable.description(),
					changedKeysOf(rebuildable, instance.inputs()).stream()
						.map(EffectiveValue::id)
						.collect(Collectors.toSet()),
					this.candidate.running().values());
		}
	}

	@Override
	public void abandon() {
		usersFirst().forEach(
				(rebuildable) -> rebuildable.discard(Objects.requireNonNull(this.rebuilt.get(rebuildable.name()))));
	}

	/**
	 * A bean comes before those that it uses, as when the container shuts down.
	 */
	private List<Rebuildable> usersFirst() {
		List<Rebuildable> all = new ArrayList<>();
		this.rebuilt.keySet().forEach((name) -> all.add(0, Objects.requireNonNull(this.generations.rebuildable(name))));
		return all;
	}

}
