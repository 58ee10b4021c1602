package dev.liveconf.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

import dev.liveconf.ConfigProblem;
import dev.liveconf.load.configdata.StartupConfigData;
import dev.liveconf.load.session.EnvironmentBaseline;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

/**
 * Starts the application again with other profiles, as far as its bean definitions. Only
 * Spring can tell which beans and types those profiles have.
 */
final class ProfileRuns {

	private static final String ACTIVE = "--" + AbstractEnvironment.ACTIVE_PROFILES_PROPERTY_NAME + "=";

	private final SpringApplication application;

	private final List<String> arguments;

	private final ConfigurableApplicationContext first;

	private final Function<ConfigurableApplicationContext, CommandContext> contexts;

	/**
	 * Create the runs.
	 * @param arguments Spring's own arguments
	 * @param first the context that the command runs in
	 */
	ProfileRuns(SpringApplication application, List<String> arguments, ConfigurableApplicationContext first,
			Function<ConfigurableApplicationContext, CommandContext> contexts) {
		this.application = application;
		this.arguments = arguments;
		this.first = first;
		this.contexts = contexts;
	}

	/**
	 * Return the problems with some profiles. The first context's environment is of no
	 * use afterwards.
	 */
	List<ConfigProblem> inspect(List<String> profiles, CheckCommand check) {
		resetEnvironment();
		List<String> arguments = new ArrayList<>(this.arguments);
		arguments.removeIf((argument) -> argument.startsWith(ACTIVE));
		arguments.add(ACTIVE + String.join(",", profiles));
		Run run = new Run(check);
		try {
			SpringApplication.withHook((application) -> run,
					() -> this.application.run(StringUtils.toStringArray(arguments)));
			throw new IllegalStateException("The application started");
		}
		catch (RuntimeException ex) {
			return (run.problems != null) ? run.problems : CommandRun.word(ex, run.environment).problems();
		}
	}

	/**
	 * An application that was given an environment uses the same one for each run.
	 */
	private void resetEnvironment() {
		ConfigurableEnvironment environment = this.first.getEnvironment();
		EnvironmentBaseline baseline = StartupConfigData.of(this.first).baseline();
		if (baseline != null) {
			environment.getPropertySources()
				.stream()
				.map(PropertySource::getName)
				.filter((name) -> !baseline.sourceNames().contains(name))
				.forEach(environment.getPropertySources()::remove);
			environment.setActiveProfiles(StringUtils.toStringArray(baseline.activeProfiles()));
			environment.setDefaultProfiles(StringUtils.toStringArray(baseline.defaultProfiles()));
		}
	}

	private final class Run implements SpringApplicationRunListener {

		private final CheckCommand check;

		private @Nullable ConfigurableEnvironment environment;

		private @Nullable List<ConfigProblem> problems;

		Run(CheckCommand check) {
			this.check = check;
		}

		@Override
		public void starting(ConfigurableBootstrapContext bootstrapContext) {
			this.check.starting(bootstrapContext);
		}

		@Override
		public void environmentPrepared(ConfigurableBootstrapContext bootstrapContext,
				ConfigurableEnvironment environment) {
			this.environment = environment;
			if (this.check.isStrict()) {
				CommandRun.makeStrict(environment);
			}
		}

		@Override
		public void contextPrepared(ConfigurableApplicationContext context) {
			context.addBeanFactoryPostProcessor((beanFactory) -> {
				this.problems = this.check.inspect(ProfileRuns.this.contexts.apply(context));
				throw new SpringApplication.AbandonedRunException();
			});
		}

	}

}
