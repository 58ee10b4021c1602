package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.ReloadResult;
import dev.liveconf.binding.Blueprints;
import dev.liveconf.binding.PropertiesType;
import dev.liveconf.problem.ImportFailures;
import dev.liveconf.problem.Problems;
import dev.liveconf.snapshot.Difference;
import dev.liveconf.snapshot.EffectiveValue;
import dev.liveconf.snapshot.EffectiveValues;
import dev.liveconf.snapshot.Resolution;
import dev.liveconf.source.KeyNames;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * The configuration that a reload would put in force, bound and checked. Building it
 * changes nothing.
 */
final class Candidate {

	private final Application application;

	private final Snapshot running;

	private final EffectiveValues values;

	private final Difference difference;

	private final Problems problems;

	private final Instance[] instances;

	private final List<PropertiesType> touched = new ArrayList<>();

	private boolean changed;

	Candidate(Application application, Snapshot running, Reading reading, List<PropertySource<?>> adjustments) {
		this.application = application;
		this.running = running;
		this.instances = running.copyOfInstances();
		Throwable failure = reading.failure();
		EffectiveValues values = running.values();
		try {
			values = (failure == null) ? application.valuesOf(reading, adjustments, running.values()) : values;
		}
		catch (RuntimeException ex) {
			failure = ex;
		}
		this.values = values;
		this.difference = new Difference(running.values(), values);
		this.problems = new Problems(values, running.values());
		this.problems.addAll(reading.errors());
		if (failure != null) {
			ImportFailures.add(failure, this.problems);
			return;
		}
		this.changed = !this.difference.changedIds().isEmpty()
				|| !reading.activeProfiles().equals(application.reading().activeProfiles());
		application.sources().check(reading, this.problems);
		application.inspector().inspectValues(this.problems);
		application.types().stream().filter(this.difference::reaches).forEach(this::rebind);
		application.inspector().inspectKeys(this.problems);
		this.touched.forEach(this::initializeIfLive);
	}

	private void rebind(PropertiesType type) {
		Instance former = this.instances[type.index()];
		Map<ConfigurationPropertyName, Object> draws = new HashMap<>();
		Object bound = this.application.inspector()
			.bind(type, this.problems, (handler) -> new DrawKeeper(handler,
					(name) -> keepsDraw(name) ? former.draws().get(name) : null, draws));
		if (bound != null && this.application.blueprints().isFaithful(type) && this.difference.touches(type)) {
			Blueprints blueprints = this.application.blueprints();
			this.instances[type.index()] = new Instance(SingletonSupplier.of(() -> blueprints.initialize(type, bound)),
					draws);
			this.touched.add(type);
			this.changed = true;
		}
	}

	private boolean keepsDraw(ConfigurationPropertyName name) {
		EffectiveValue value = this.values.get(KeyNames.id(name));
		Resolution resolution = (value != null) ? value.resolution() : null;
		return value != null && resolution != null && resolution.varies() && resolution.text().contains("${random.")
				&& Difference.isSame(value, this.running.values().get(value.id()));
	}

	/**
	 * Initialization callbacks may have side effects, so they run only for types that
	 * have opted in, and only if nothing else is wrong.
	 */
	private void initializeIfLive(PropertiesType type) {
		if (type.isLive() && !this.problems.hasErrors()) {
			try {
				this.instances[type.index()].get();
			}
			catch (RuntimeException ex) {
				this.application.inspector().addFailure(type, ex, this.problems);
			}
		}
	}

	EffectiveValues values() {
		return this.values;
	}

	Difference difference() {
		return this.difference;
	}

	/**
	 * Return the snapshot to publish, or the running one if this candidate has errors.
	 */
	Snapshot toSnapshot(Snapshot first) {
		if (this.problems.hasErrors()) {
			return this.running;
		}
		EffectiveValues values = this.values;
		return new Snapshot(this.running.generation() + (this.changed ? 1 : 0), () -> values, this.application,
				this.instances, new Liveness(this.application, values).awaitingRestart(first.values(),
						this.running.awaitingRestart().keySet(), this.difference.changedIds()));

	}

	ReloadResult toResult(Snapshot snapshot) {
		if (this.problems.hasErrors()) {
			return new Outcome(ReloadResult.Status.REJECTED, List.of(), this.problems.list(),
					snapshot.restartRequired());
		}
		return new Outcome(this.changed ? ReloadResult.Status.APPLIED : ReloadResult.Status.UNCHANGED,
				this.difference.changes(), this.problems.list(), snapshot.restartRequired());
	}

}
