package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.ConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * What liveconf knows of one application context: its properties types, its sources, and
 * how to judge a configuration for it. It needs bean definitions, and creates none of the
 * application's beans. Each part is worked out when first asked for.
 */
public final class Application {

	private final ConfigurableApplicationContext context;

	private final StartupConfigData startup;

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final ConfigChecker inspector;

	private final RunningEnvironment sources;

	private final ConfigDataReplay replay;

	public Application(ConfigurableApplicationContext context) {
		this.context = context;
		this.startup = StartupConfigData.of(context);
		this.types = SingletonSupplier.of(() -> PropertiesTypes.of(context.getBeanFactory()));
		this.instantiator = new PropertiesInstantiator(context.getBeanFactory());
		this.inspector = new ConfigChecker(context, this.instantiator, this.startup.askedKeys().keys());
		this.sources = new RunningEnvironment(context.getEnvironment(), this.startup);
		this.replay = new ConfigDataReplay(this.startup, context);
	}

	/**
	 * Describe a context that will not get past its bean definitions. The converters and
	 * validators that binding needs can still be created.
	 */
	public static Application beforeBeans(ConfigurableApplicationContext context) {
		ConfigurableListableBeanFactory beanFactory = context.getBeanFactory();
		beanFactory.addEmbeddedValueResolver(context.getEnvironment()::resolvePlaceholders);
		AutowiredAnnotationBeanPostProcessor injection = new AutowiredAnnotationBeanPostProcessor();
		injection.setBeanFactory(beanFactory);
		beanFactory.addBeanPostProcessor(injection);
		return new Application(context);
	}

	public ConfigurableApplicationContext context() {
		return this.context;
	}

	public StartupConfigData startup() {
		return this.startup;
	}

	public PropertiesTypes types() {
		return this.types.get();
	}

	public PropertiesInstantiator instantiator() {
		return this.instantiator;
	}

	public ConfigChecker inspector() {
		return this.inspector;
	}

	RunningEnvironment sources() {
		return this.sources;
	}

	ConfigDataReplay replay() {
		return this.replay;
	}

	/**
	 * Return the config data that is in force.
	 */
	public LoadedConfigData configData() {
		return this.sources.configData();
	}

	/**
	 * Read the config data as it would be with other profiles.
	 */
	public LoadedConfigData readWith(List<String> profiles) {
		return this.replay.read(RuntimeOverrides.NONE.withProfiles(profiles), configData());
	}

	/**
	 * Return the effective values that a reading would give.
	 */
	public EffectiveValues valuesOf(LoadedConfigData configData) {
		return valuesOf(configData, List.of(), null);
	}

	EffectiveValues valuesOf(LoadedConfigData configData, List<PropertySource<?>> overrides,
			@Nullable EffectiveValues earlier) {
		List<PropertySource<?>> declaring = new ArrayList<>(configData.sources());
		overrides.stream().filter(RuntimeOverrides::declaresKeys).forEach(declaring::add);
		return new EffectiveValues(new SourceStack(withLocalProperties(this.sources.arrange(configData, overrides)),
				declaring, types(), (earlier != null) ? earlier.stack() : null));
	}

	/**
	 * Add the properties of the application's placeholder configurer, which Boot binds
	 * from too.
	 */
	private List<PropertySource<?>> withLocalProperties(List<PropertySource<?>> sources) {
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		String[] names = beanFactory.getBeanNamesForType(PropertySourcesPlaceholderConfigurer.class, false, false);
		if (names.length != 1
				|| !(beanFactory.getSingleton(names[0]) instanceof PropertySourcesPlaceholderConfigurer configurer)) {
			return sources;
		}
		List<PropertySource<?>> all = new ArrayList<>();
		try {
			configurer.getAppliedPropertySources()
				.forEach((applied) -> all
					.addAll((applied.getSource() instanceof Environment) ? sources : List.of(applied)));
			return all;
		}
		catch (IllegalStateException ex) {
			// It has not run yet.
			return sources;
		}
	}

	/**
	 * Find every problem of a reading, for every type.
	 */
	public List<ConfigProblem> inspect(LoadedConfigData configData) {
		EffectiveValues values = valuesOf((configData.failure() != null) ? configData() : configData);
		ProblemCollector problems = new ProblemCollector(values, values);
		problems.addAll(configData.errors());
		if (configData.failure() != null) {
			ImportFailures.add(configData.failure(), problems);
		}
		else {
			this.inspector.inspectAll(problems);
		}
		return problems.list();
	}

	/**
	 * Find every problem that there would be with some sources on top, and without
	 * others.
	 */
	public List<ConfigProblem> inspectWith(List<PropertySource<?>> onTop, Predicate<PropertySource<?>> left) {
		LoadedConfigData configData = configData();
		List<PropertySource<?>> declaring = new ArrayList<>(onTop);
		declaring.addAll(configData.sources());
		List<PropertySource<?>> all = this.sources.arrange(configData, onTop);
		all.removeIf((source) -> !onTop.contains(source) && left.test(source));
		EffectiveValues values = new EffectiveValues(
				new SourceStack(withLocalProperties(all), declaring, types(), null));
		ProblemCollector problems = new ProblemCollector(values, valuesOf(configData));
		this.inspector.inspectAll(problems);
		return problems.list();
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
