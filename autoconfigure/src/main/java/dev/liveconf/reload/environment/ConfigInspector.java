package dev.liveconf.reload.environment;

import java.util.List;
import java.util.function.Predicate;

import dev.liveconf.ConfigProblem;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.configdata.ConfigDataReplay;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.core.env.PropertySource;

/**
 * Judges a whole configuration as start-up would, outside any transaction. It needs bean
 * definitions, and creates none of the application's beans.
 */
public final class ConfigInspector {

	private final RunningEnvironment environment;

	private final ConfigDataReplay replay;

	private final EffectiveValuesFactory valuesFactory;

	private final ConfigChecker checker;

	public ConfigInspector(RunningEnvironment environment, ConfigDataReplay replay,
			EffectiveValuesFactory valuesFactory, ConfigChecker checker) {
		this.environment = environment;
		this.replay = replay;
		this.valuesFactory = valuesFactory;
		this.checker = checker;
	}

	/**
	 * Return the config data that is in force.
	 */
	public LoadedConfigData configData() {
		return this.environment.configData();
	}

	/**
	 * Load the config data as it would be with other profiles.
	 */
	public LoadedConfigData loadWith(List<String> profiles) {
		return this.replay.load(RuntimeOverrides.NONE.withProfiles(profiles).sources(), profiles, configData());
	}

	public EffectiveValues valuesOf(LoadedConfigData configData) {
		return this.valuesFactory.create(ReloadInput.of(configData), null);
	}

	/**
	 * Find every problem of some config data, for every type.
	 */
	public List<ConfigProblem> inspect(LoadedConfigData configData) {
		return inspect(configData, false);
	}

	/**
	 * Find every problem of config data that may lack its remote imports.
	 * @param importsLeftOut whether it does, so that no key counts as missing
	 */
	public List<ConfigProblem> inspect(LoadedConfigData configData, boolean importsLeftOut) {
		Throwable failure = configData.failure();
		ProblemCollector problems = new ProblemCollector(valuesOf((failure != null) ? configData() : configData));
		problems.addAll(configData.errors());
		if (importsLeftOut) {
			problems.markImportsLeftOut();
		}
		if (failure != null) {
			ImportFailures.add(failure, problems);
		}
		else {
			this.checker.checkAll(problems);
		}
		return problems.list();
	}

	/**
	 * Find every problem that there would be with some sources on top, and without
	 * others.
	 */
	public List<ConfigProblem> inspectWith(List<PropertySource<?>> onTop, Predicate<PropertySource<?>> leftOut) {
		ProblemCollector problems = new ProblemCollector(this.valuesFactory.createWith(onTop, leftOut),
				valuesOf(configData()));
		this.checker.checkAll(problems);
		return problems.list();
	}

	/**
	 * Return the types that take one of some values, and some of whose code an inspection
	 * cannot run. Spring's and the JDK's are left out, or nearly every application would
	 * have one.
	 */
	public List<PropertiesType> partlyCheckedTypes(EffectiveValues values) {
		return values.all()
			.stream()
			.flatMap((value) -> value.targets().stream())
			.map(KeyTarget::type)
			.distinct()
			.filter((type) -> !ApplicationCode.isFramework(type.beanClass()))
			.filter((type) -> !this.checker.typeChecker().isCheckedByCommand(type))
			.toList();
	}

	/**
	 * Let the placeholders of start-up find the map keys that are quoted for their dots.
	 * Call this once the types are known, and before the beans are created.
	 */
	public void exposeDottedKeys() {
		if (configData().sources().stream().anyMatch(DottedKeysPropertySource::mayBeNeededFor)) {
			EffectiveValues values = valuesOf(configData());
			if (!values.stack().dottedMapKeys().isEmpty()) {
				this.environment.install(this.environment.input(), values);
			}
		}
	}

	/**
	 * Throw if the configuration in force has errors.
	 */
	public void requireValid() {
		List<ConfigProblem> problems = inspect(configData());
		if (ProblemReport.hasErrors(problems)) {
			throw ProblemReport.invalid(problems);
		}
	}

}
