package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.ReloadResult;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * The configuration that a reload would put in force, bound and checked. Building it
 * changes nothing.
 */
final class Candidate {

	private final Application application;

	private final DefaultConfigSnapshot running;

	private final EffectiveValues values;

	private final ConfigDifference difference;

	private final ProblemCollector problems;

	private final PropertiesInstance[] instances;

	private final List<PropertiesType> touched = new ArrayList<>();

	private boolean changed;

	Candidate(Application application, DefaultConfigSnapshot running, LoadedConfigData configData,
			List<PropertySource<?>> overrides) {
		this.application = application;
		this.running = running;
		this.instances = running.copyOfInstances();
		Throwable failure = configData.failure();
		EffectiveValues values = running.values();
		try {
			values = (failure == null) ? application.valuesOf(configData, overrides, running.values()) : values;
		}
		catch (RuntimeException ex) {
			failure = ex;
		}
		this.values = values;
		this.difference = new ConfigDifference(running.values(), values);
		this.problems = new ProblemCollector(values, running.values());
		this.problems.addAll(configData.errors());
		if (failure != null) {
			ImportFailures.add(failure, this.problems);
			return;
		}
		this.changed = !this.difference.changedIds().isEmpty()
				|| !configData.activeProfiles().equals(application.configData().activeProfiles());
		application.sources().check(configData, this.problems);
		application.inspector().inspectValues(this.problems);
		application.types().stream().filter(this.difference::reaches).forEach(this::rebind);
		application.inspector().inspectKeys(this.problems);
		this.touched.forEach(this::initializeIfLive);
	}

	private void rebind(PropertiesType type) {
		PropertiesInstance former = this.instances[type.index()];
		Map<ConfigurationPropertyName, Object> randomValues = new HashMap<>();
		Object bound = this.application.inspector()
			.bind(type, this.problems, (handler) -> new RandomValueBindHandler(handler,
					(name) -> keepsRandomValue(name) ? former.randomValues().get(name) : null, randomValues));
		if (bound != null && this.application.instantiator().isFaithful(type) && this.difference.touches(type)) {
			PropertiesInstantiator instantiator = this.application.instantiator();
			this.instances[type.index()] = new PropertiesInstance(
					SingletonSupplier.of(() -> instantiator.initialize(type, bound)), randomValues);
			this.touched.add(type);
			this.changed = true;
		}
	}

	private boolean keepsRandomValue(ConfigurationPropertyName name) {
		EffectiveValue value = this.values.get(KeyNames.id(name));
		ResolvedText resolved = (value != null) ? value.resolved() : null;
		return value != null && resolved != null && resolved.varies() && resolved.text().contains("${random.")
				&& ConfigDifference.isSame(value, this.running.values().get(value.id()));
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

	ConfigDifference difference() {
		return this.difference;
	}

	/**
	 * Return the snapshot to publish, or the running one if this candidate has errors.
	 */
	DefaultConfigSnapshot toSnapshot(DefaultConfigSnapshot first) {
		if (this.problems.hasErrors()) {
			return this.running;
		}
		EffectiveValues values = this.values;
		return new DefaultConfigSnapshot(this.running.generation() + (this.changed ? 1 : 0), () -> values,
				this.application, this.instances, new Liveness(this.application, values).awaitingRestart(first.values(),
						this.running.awaitingRestart().keySet(), this.difference.changedIds()));

	}

	ReloadResult toResult(DefaultConfigSnapshot snapshot) {
		if (this.problems.hasErrors()) {
			return new DefaultReloadResult(ReloadResult.Status.REJECTED, List.of(), this.problems.list(),
					snapshot.restartRequired());
		}
		return new DefaultReloadResult(this.changed ? ReloadResult.Status.APPLIED : ReloadResult.Status.UNCHANGED,
				this.difference.changes(), this.problems.list(), snapshot.restartRequired());
	}

}
