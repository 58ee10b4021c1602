package dev.liveconf.reload;

import java.util.LinkedHashMap;
import java.util.Map;

import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstance;
import dev.liveconf.reload.generation.PropertiesInstances;

/**
 * Checks a candidate, and builds a new instance of each live type that it changes.
 */
public final class GenerationBuilder {

	private final ConfigChecker checker;

	private final PropertiesInstantiator instantiator;

	private final PropertiesInstances instances;

	private final ReaderIndex readers;

	private final Generations generations;

	public GenerationBuilder(ConfigChecker checker, PropertiesInstantiator instantiator, PropertiesInstances instances,
			ReaderIndex readers, Generations generations) {
		this.checker = checker;
		this.instantiator = instantiator;
		this.instances = instances;
		this.readers = readers;
		this.generations = generations;

	}

	/**
	 * Return the snapshot to publish, or the running one after adding errors to the
	 * candidate.
	 */
	DefaultConfigSnapshot build(Candidate candidate) {
		DefaultConfigSnapshot running = candidate.running();
		ProblemCollector problems = candidate.problems();
		Map<PropertiesType, PropertiesInstance> changed = new LinkedHashMap<>();
		this.checker.checkValues(problems);
		for (PropertiesType type : candidate.values().stack().types()) {
			boolean reached = candidate.difference().needsCheck(type);
			boolean changes = (reached && candidate.difference().needsRebind(type))
					|| this.readers.hasReadAny(type, candidate.difference());
			if (changes && this.instantiator.whyNotRebuildable(type) == null) {
				changed.put(type, new PropertiesInstance(
						running.instance(type).randomValues().keptBy(type, running.values(), candidate.values())));
			}
			if (reached && !(type.isLive() && changed.containsKey(type))) {
				this.checker.typeChecker().checkHarmlessly(type, problems);
			}
		}
		// Live types come last, so that their init methods do not run for an edit that is
		// known to be wrong.
		changed.forEach((type, instance) -> {
			if (type.isLive()) {
				this.instances.build(type, instance, problems);
			}
		});
		this.checker.checkKeys(problems);
		if (candidate.isRejected()) {
			return running;
		}

		ReaderReport report = this.readers.of(candidate.values())
			.report(candidate.difference(), running.readers(), this.generations.first().values());
		long generation = running.generation() + ((candidate.differs() || !changed.isEmpty()) ? 1 : 0);
		return running.next(generation, candidate.values(), changed, report);
	}

	/**
	 * Note which beans would no longer be those of generation 1, before the environment
	 * changes.
	 */
	void aboutToPublish(DefaultConfigSnapshot running, DefaultConfigSnapshot next) {
		this.readers.setInForce(next.values());
		for (PropertiesType type : next.values().stack().types()) {
			if (running.instance(type) != next.instance(type) && running.instance(type) == this.instances.first(type)) {
				this.instances.aboutToChange(type);
			}
		}
	}

}
