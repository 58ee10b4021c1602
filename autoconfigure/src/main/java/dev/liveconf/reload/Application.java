package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.ConfigProblem;
import dev.liveconf.binding.Blueprints;
import dev.liveconf.binding.PropertiesTypes;
import dev.liveconf.problem.ImportFailures;
import dev.liveconf.problem.Inspector;
import dev.liveconf.problem.Problems;
import dev.liveconf.problem.Report;
import dev.liveconf.snapshot.EffectiveValues;
import dev.liveconf.snapshot.SourceStack;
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

	private final Startup startup;

	private final Supplier<PropertiesTypes> types;

	private final Blueprints blueprints;

	private final Inspector inspector;

	private final RunningSources sources;

	private final Replay replay;

	public Application(ConfigurableApplicationContext context) {
		this.context = context;
		this.startup = Startup.of(context);
		this.types = SingletonSupplier.of(() -> PropertiesTypes.of(context.getBeanFactory()));
		this.blueprints = new Blueprints(context.getBeanFactory());
		this.inspector = new Inspector(context, this.blueprints, this.startup.askedKeys().keys());
		this.sources = new RunningSources(context.getEnvironment(), this.startup);
		this.replay = new Replay(this.startup, context);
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

	public Startup startup() {
		return this.startup;
	}

	public PropertiesTypes types() {
		return this.types.get();
	}

	public Blueprints blueprints() {
		return this.blueprints;
	}

	public Inspector inspector() {
		return this.inspector;
	}

	RunningSources sources() {
		return this.sources;
	}

	Replay replay() {
		return this.replay;
	}

	/**
	 * Return the config data that is in force.
	 */
	public Reading reading() {
		return this.sources.reading();
	}

	/**
	 * Read the config data as it would be with other profiles.
	 */
	public Reading readWith(List<String> profiles) {
		return this.replay.read(Adjustments.NONE.withProfiles(profiles), reading());
	}

	/**
	 * Return the effective values that a reading would give.
	 */
	public EffectiveValues valuesOf(Reading reading) {
		return valuesOf(reading, List.of(), null);
	}

	EffectiveValues valuesOf(Reading reading, List<PropertySource<?>> adjustments, @Nullable EffectiveValues earlier) {
		List<PropertySource<?>> declaring = new ArrayList<>(reading.sources());
		adjustments.stream().filter(Adjustments::declaresKeys).forEach(declaring::add);
		return new EffectiveValues(new SourceStack(withLocalProperties(this.sources.arrange(reading, adjustments)),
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
	public List<ConfigProblem> inspect(Reading reading) {
		EffectiveValues values = valuesOf((reading.failure() != null) ? reading() : reading);
		Problems problems = new Problems(values, values);
		problems.addAll(reading.errors());
		if (reading.failure() != null) {
			ImportFailures.add(reading.failure(), problems);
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
		Reading reading = reading();
		List<PropertySource<?>> declaring = new ArrayList<>(onTop);
		declaring.addAll(reading.sources());
		List<PropertySource<?>> all = this.sources.arrange(reading, onTop);
		all.removeIf((source) -> !onTop.contains(source) && left.test(source));
		EffectiveValues values = new EffectiveValues(
				new SourceStack(withLocalProperties(all), declaring, types(), null));
		Problems problems = new Problems(values, valuesOf(reading));
		this.inspector.inspectAll(problems);
		return problems.list();
	}

	/**
	 * Throw if the configuration in force has errors.
	 */
	public void requireValid() {
		List<ConfigProblem> problems = inspect(reading());
		if (Report.hasErrors(problems)) {
			throw Report.invalid(problems);
		}
	}

}
