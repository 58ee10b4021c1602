package dev.liveconf.reload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.model.problem.AbandonedException;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.usage.InstanceKeys;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstances;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.jspecify.annotations.Nullable;

/**
 * The successors of the {@link ReloadableInstance instances} that a candidate makes out
 * of date. An instance is out of date if it has read a changed key, or has taken another
 * instance that is.
 * <p>
 * Each successor is built when it is first needed. So code that reads another instance
 * while it is built gets the new one, and no order has to be worked out beforehand. A
 * commit lets each successor take over. Abandoning destroys them, and puts back what
 * their code wrote to static fields.
 * <p>
 * It belongs to one transaction, and so to one thread.
 */
final class NextGeneration implements PreparedChange {

	private final Candidate candidate;

	private final PropertiesInstances properties;

	private final ReaderIndex readers;

	private final Generations generations;

	private final ApplicationCalls calls;

	private final Set<String> examined = new HashSet<>();

	private final Map<String, ReloadableInstance> successors = new HashMap<>();

	private final Set<String> begun = new HashSet<>();

	private final Set<String> failed = new HashSet<>();

	private final Deque<Runnable> undo = new ConcurrentLinkedDeque<>();

	private boolean buildsPostponed;

	/**
	 * The last to be finished comes first. So a bean comes before those that it uses, as
	 * when the container shuts down.
	 */
	private final Deque<ReloadableInstance> built = new ArrayDeque<>();

	NextGeneration(Candidate candidate, PropertiesInstances properties, ReaderIndex readers, Generations generations,
			ApplicationCalls calls) {
		this.calls = calls;
		this.candidate = candidate;
		this.properties = properties;
		this.readers = readers;
		this.generations = generations;
	}

	/**
	 * Return whether a type, bean or value has read something that changes, and so gets a
	 * successor.
	 */
	boolean isOutdated(String name) {
		DefaultConfigSnapshot snapshot = this.candidate.running();
		ReloadableInstance running = snapshot.instance(name);
		if (running != null && this.examined.add(name) && hasChangedInput(running)
				&& running.isReplaceable(this.candidate.values())) {
			this.successors.put(name, running.successor(snapshot.values(), this.candidate.values()));
		}
		return this.successors.containsKey(name);
	}

	private boolean hasChangedInput(ReloadableInstance running) {
		return running.hasReadAny(this.candidate.difference())
				|| (this.candidate.input().cause().equals(Cause.RENEWAL) && running.isRenewed())
				|| running.inputs().instances().stream().anyMatch(this::isOutdated);
	}

	/**
	 * Build the successors that are in use, but for those that are {@link #isPostponed
	 * postponed}: the live types, and then the beans and values.
	 */
	void buildAll() {
		if (!toBuild().isEmpty()) {
			this.generations.preview(this::get, () -> {
				// Building one may create the first instance of another.
				for (List<String> names = toBuild(); !names.isEmpty(); names = toBuild()) {
					names.forEach(this::build);
				}
			});
		}
	}

	/**
	 * Return whether an instance is built only when all else is known to be fine. That is
	 * so if building it, or one that it reads, writes to what the running application
	 * sees, such as a static field.
	 */
	boolean isPostponed(String name) {
		return !this.buildsPostponed && !this.begun.contains(name)
				&& this.candidate.running()
					.withSources(running(name))
					.stream()
					.anyMatch((source) -> isOutdated(source.name()) && source.sideEffects().writesSharedState());
	}

	List<ReloadableInstance> postponed() {
		return unbuilt().filter((running) -> isPostponed(running.name())).toList();
	}

	void buildPostponed() {
		this.buildsPostponed = true;
		buildAll();
	}

	private List<String> toBuild() {
		return unbuilt().map(ReloadableInstance::name).filter((name) -> !isPostponed(name)).toList();
	}

	private Stream<ReloadableInstance> unbuilt() {
		return this.candidate.running()
			.instances()
			.stream()
			.filter((running) -> isOutdated(running.name()) && running.isInUse()
					&& !this.begun.contains(running.name()));
	}

	private @Nullable Object get(String name) {
		build(name);
		if (this.failed.contains(name)) {
			throw new AbandonedException();
		}
		ReloadableInstance successor = this.successors.get(name);
		// One that is being built and asks for itself gets the instance in force.
		return (successor != null && this.built.contains(successor)) ? successor.peek()
				: this.candidate.running().get(name);
	}

	private void build(String name) {
		if (!isOutdated(name) || !this.begun.add(name)) {
			return;
		}
		ReloadableInstance successor = Objects.requireNonNull(this.successors.get(name));
		try {
			ReloadableInstance running = running(name);
			Supplier<Boolean> build = () -> successor.build(running, this.candidate.problems());
			if (this.calls.call(successor.description(), () -> running.sideEffects().run(build, this.undo::push))) {
				this.built.addFirst(successor);
				return;
			}
		}
		catch (Throwable ex) {
			if (!AbandonedException.isCauseOf(ex)) {
				BuildFailures.add(successor.description() + " cannot be built", changedKeysOf(successor), ex,
						this.candidate.problems());
			}
		}
		this.failed.add(name);
	}

	private ReloadableInstance running(String name) {
		return Objects.requireNonNull(this.candidate.running().instance(name));
	}

	private List<EffectiveValue> changedKeysOf(ReloadableInstance successor) {
		InstanceKeys keys = this.candidate.running().keysOf(successor, running(successor.name()));
		return this.candidate.difference()
			.changedValues()
			.stream()
			.filter((value) -> keys.contains(value.id(),
					value.targets().stream().map((target) -> target.type().beanName()).toList()))
			.toList();
	}

	DefaultConfigSnapshot toSnapshot(ReaderReport report) {
		DefaultConfigSnapshot running = this.candidate.running();
		ConfigDifference difference = this.candidate.difference();
		boolean differs = this.candidate.differs() || !this.successors.isEmpty()
				|| (!difference.changedByNameOnly().isEmpty() && this.readers.hasAnyBeanRead(difference));
		return new DefaultConfigSnapshot(running, running.generation() + (differs ? 1 : 0), this.candidate.values(),
				this.successors, report);
	}

	/**
	 * Note which beans would no longer be those of generation 1, before the environment
	 * changes.
	 */
	void aboutToPublish() {
		this.readers.setInForce(this.candidate.values());
		for (PropertiesType type : this.candidate.values().stack().types()) {
			if (this.successors.containsKey(type.beanName())
					&& running(type.beanName()) == this.properties.first(type)) {
				this.properties.aboutToChange(type);
			}
		}
	}

	@Override
	public void commit(CommitSteps steps) {
		List<InstanceHolder> foreseen = this.readers.holders();
		for (ReloadableInstance successor : this.built) {
			successor.takeOver(this.candidate.running(), steps);
		}
		if (!this.readers.holders().equals(foreseen)) {
			steps.outdateReport();
		}
	}

	@Override
	public void abandon() {
		this.built.forEach(ReloadableInstance::discard);
		this.undo.forEach(Runnable::run);
	}

}
