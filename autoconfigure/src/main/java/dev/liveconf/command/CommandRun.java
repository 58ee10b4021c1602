package dev.liveconf.command;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.values.ConfigPolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.StringUtils;

/**
 * Runs a command in place of the application. Start-up goes on until the bean definitions
 * are known, silently, and then the command runs and the process ends.
 */
public final class CommandRun implements SpringApplicationRunListener {

	/**
	 * Spring's own arguments: properties, and the two switches.
	 */
	private static final Pattern FOR_SPRING = Pattern.compile("(?s)--([^=]*\\..*|(debug|trace)(=.*)?)");

	private final CommandLine commandLine = new CommandLine(new Root());

	private final SpringApplication application;

	private final String[] arguments;

	private final List<String> springArguments = new ArrayList<>();

	private final Output output;

	private final IntConsumer exit;

	private final Function<ConfigurableApplicationContext, CommandContext> contexts;

	private @Nullable Subcommand command;

	private @Nullable ConfigurableEnvironment environment;

	private boolean finished;

	CommandRun(SpringApplication application, String[] arguments, Output output, IntConsumer exit,
			Function<ConfigurableApplicationContext, CommandContext> contexts) {
		this.application = application;
		this.contexts = contexts;
		List<String> own = new ArrayList<>();
		for (String argument : Arrays.asList(arguments).subList(1, arguments.length)) {
			if (own.contains("--") || !FOR_SPRING.matcher(argument).matches()) {
				own.add(argument);
			}
			else {
				this.springArguments.add(argument);
			}
		}
		this.arguments = StringUtils.toStringArray(own);
		this.output = output;
		this.exit = exit;
	}

	/**
	 * Take over the process: its standard output, its logging and its exit.
	 */
	public static SpringApplicationRunListener takeOver(SpringApplication application, String[] arguments,
			Function<ConfigurableApplicationContext, CommandContext> contexts) {
		Output output = new Output(writer(System.out), writer(System.err));
		System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
		System.setErr(System.out);
		// The running application may be writing to its log file.
		System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
		application.setRegisterShutdownHook(false);
		return new CommandRun(application, arguments, output, System::exit, contexts);
	}

	private static PrintWriter writer(OutputStream stream) {
		return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
	}

	@Override
	public void starting(ConfigurableBootstrapContext bootstrapContext) {
		this.commandLine.setOut(this.output.out()).setErr(this.output.err()).setExpandAtFiles(false);
		try {
			CommandLine.ParseResult parsed = this.commandLine.parseArgs(this.arguments);
			if (CommandLine.printHelpIfRequested(parsed)) {
				finish(Subcommand.OK);
			}
			if (!parsed.hasSubcommand()) {
				throw new CommandLine.ParameterException(this.commandLine, "Name a command.");
			}
			this.command = (Subcommand) parsed.subcommand().commandSpec().userObject();
			this.command.starting(bootstrapContext);
		}
		catch (CommandLine.ParameterException ex) {
			// An argument too many may be half of a secret that needed quotes.
			boolean mayBeSecret = ex instanceof CommandLine.UnmatchedArgumentException
					&& ex.getCommandLine().getCommand() instanceof SetCommand;
			this.output.err()
				.println(mayBeSecret
						? "Too many arguments. Quote the value, and put -- before one that starts with a dash."
						: ex.getMessage());
			ex.getCommandLine().usage(this.output.err(), CommandLine.Help.Ansi.OFF);
			finish(Subcommand.WRONG_USAGE);
		}
	}

	@Override
	public void environmentPrepared(ConfigurableBootstrapContext bootstrapContext,
			ConfigurableEnvironment environment) {
		this.environment = environment;
		if (Objects.requireNonNull(this.command).isStrict()) {
			makeStrict(environment);
		}
	}

	static void makeStrict(ConfigurableEnvironment environment) {
		environment.getPropertySources().addFirst(new MapPropertySource("--strict", Map.of(ConfigPolicy.STRICT, true)));
	}

	@Override
	public void contextPrepared(ConfigurableApplicationContext context) {
		Subcommand command = Objects.requireNonNull(this.command);
		if (command instanceof CheckCommand check) {
			check.runs = new ProfileRuns(this.application, this.springArguments, context, this.contexts);
		}
		context.addBeanFactoryPostProcessor((beanFactory) -> finish(run(command, this.contexts.apply(context))));
	}

	private int run(Subcommand command, CommandContext context) {
		try {
			return command.run(context, this.output);
		}
		catch (ConfigException ex) {
			command.report(ex, this.output);
			return Subcommand.PROBLEMS;
		}
	}

	@Override
	public void failed(@Nullable ConfigurableApplicationContext context, Throwable exception) {
		if (!this.finished && this.command != null) {
			this.command.report(word(exception, this.environment), this.output);
			finish(Subcommand.PROBLEMS);
		}
	}

	/**
	 * Return why a run did not get as far as its bean definitions.
	 */
	static ConfigException word(Throwable failure, @Nullable ConfigurableEnvironment environment) {
		ConfigException worded = ProblemReport.find(failure);
		return (worded != null) ? worded : ImportFailures.word(failure, environment);
	}

	private void finish(int code) {
		this.finished = true;
		this.output.out().flush();
		this.output.err().flush();
		this.exit.accept(code);
	}

	@CommandLine.Command(name = "liveconf", synopsisSubcommandLabel = "COMMAND",
			description = "Works on this application's configuration, without starting it. Spring's own arguments, such as --spring.profiles.active=prod, apply as usual.",
			footer = "%nExit code: 0 for success, 1 for problems or differences, 2 for wrong usage.",
			subcommands = { CheckCommand.class, ShowCommand.class, ExplainCommand.class, OptionsCommand.class,
					FingerprintCommand.class, DiffCommand.class, InitCommand.class, SchemaCommand.class,
					ConvertCommand.class, SetCommand.class, UnsetCommand.class })
	static final class Root {

		@CommandLine.Option(names = { "-h", "--help" }, usageHelp = true, scope = CommandLine.ScopeType.INHERIT,
				description = "Show this help.")
		boolean help;

	}

}
