package dev.liveconf.reload;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.Liveness;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstance;
import dev.liveconf.reload.generation.RandomValueBindHandler;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.function.SingletonSupplier;

/**
 * Checks a candidate, and binds a new instance of each properties type that it changes.
 */
public final class GenerationBuilder {

	private final ConfigChecker checker;

	private final PropertiesInstantiator instantiator;

	private final Generations generations;

	private final Function<EffectiveValues, Liveness> liveness;

	public GenerationBuilder(ConfigChecker checker, PropertiesInstantiator instantiator, Generations generations,
			Function<EffectiveValues, Liveness> liveness) {
		this.checker = checker;
		this.instantiator = instantiator;
		this.generations = generations;
		this.liveness = liveness;
	}

	/**
	 * Return the snapshot to publish, or the running one after adding errors to the
	 * candidate.
	 */
	DefaultConfigSnapshot build(Candidate candidate) {
		Map<PropertiesType, PropertiesInstance> rebound = new LinkedHashMap<>();
		this.checker.checkValues(candidate.problems());
		for (PropertiesType type : candidate.values().stack().types()) {
			PropertiesInstance instance = candidate.difference().needsCheck(type) ? rebind(type, candidate) : null;
			if (instance != null) {
				rebound.put(type, instance);
			}
		}
		this.checker.checkKeys(candidate.problems());
		rebound.forEach((type, instance) -> initializeIfLive(type, instance, candidate));
		DefaultConfigSnapshot running = candidate.running();
		if (candidate.isRejected()) {
			return running;
		}
		SortedMap<String, String> awaitingRestart = this.liveness.apply(candidate.values())
			.awaitingRestart(this.generations.first().values(), running.awaitingRestart().keySet(),
					candidate.difference().changedIds());
		long generation = running.generation() + ((candidate.differs() || !rebound.isEmpty()) ? 1 : 0);
		return running.next(generation, candidate.values(), rebound, awaitingRestart);
	}

	/**
	 * Check a type's values, and return its new instance if it needs one.
	 */
	private @Nullable PropertiesInstance rebind(PropertiesType type, Candidate candidate) {
		Map<ConfigurationPropertyName, Object> former = candidate.running().instance(type).randomValues();
		Map<ConfigurationPropertyName, Object> randomValues = new HashMap<>();
		Object bound = this.checker.bind(type, candidate.problems(), (handler) -> new RandomValueBindHandler(handler,
				(name) -> keepsRandomValue(name, candidate) ? former.get(name) : null, randomValues));
		if (bound == null || !this.instantiator.canReproduce(type) || !candidate.difference().needsRebind(type)) {
			return null;
		}
		return new PropertiesInstance(SingletonSupplier.of(() -> this.instantiator.initialize(type, bound)),
				randomValues);
	}

	private static boolean keepsRandomValue(ConfigurationPropertyName name, Candidate candidate) {
		EffectiveValue value = candidate.values().get(KeyNames.id(name));
		ResolvedText resolved = (value != null) ? value.resolved() : null;
		return value != null && resolved != null && resolved.varies() && resolved.text().contains("${random.")
				&& ConfigDifference.isSame(value, candidate.running().values().get(value.id()));
	}

	/**
	 * Initialization callbacks may have side effects, so they run only for types that
	 * have opted in, and only if nothing else is wrong.
	 */
	private void initializeIfLive(PropertiesType type, PropertiesInstance instance, Candidate candidate) {
		if (type.isLive() && !candidate.isRejected()) {
			try {
				instance.get();
			}
			catch (RuntimeException ex) {
				this.checker.addFailure(type, ex, candidate.problems());
			}
		}
	}

}
