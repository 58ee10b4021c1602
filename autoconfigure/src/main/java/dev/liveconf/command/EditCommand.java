package dev.liveconf.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import dev.liveconf.ConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.edit.FileEdit;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.reload.environment.ConfigInspector;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

import org.springframework.core.env.PropertySource;

/**
 * Changes one key of a file, unless that adds an error.
 */
abstract class EditCommand extends Subcommand {

	@CommandLine.Parameters(index = "0", paramLabel = "FILE",
			description = "A TOML, INI, .env, properties, YAML or JSON file.")
	Path file = Path.of("");

	@CommandLine.Parameters(index = "1", paramLabel = "KEY",
			description = "The key, in any spelling. For a profile's, start it with on-profile.NAME.")
	String key = "";

	@CommandLine.Option(names = "--strict", description = "Take unknown keys and unresolved placeholders as errors.")
	boolean strict;

	abstract FileEdit prepare(PropertiesTypes types, @Nullable String variablePrefix);

	@Override
	boolean isStrict() {
		return this.strict;
	}

	/**
	 * The file goes on top for the check, so that nothing hides a bad value. Errors that
	 * were there before do not count, so that they can be mended one at a time.
	 */
	@Override
	int run(CommandContext context, Output output) {
		ConfigInspector inspector = context.inspector();
		FileEdit edit = prepare(context.types(), context.variablePrefix());
		Path path = edit.path().toAbsolutePath().normalize();
		Predicate<PropertySource<?>> fromFile = (source) -> {
			ConfigFile origin = inspector.configData().parsed().fileOf(source);
			return origin != null && path.equals(origin.path());
		};
		Set<String> known = inspector.inspectWith(edit.sourcesBefore(), fromFile)
			.stream()
			.map(ConfigProblem::message)
			.collect(Collectors.toSet());
		List<ConfigProblem> added = inspector.inspectWith(edit.sourcesAfter(), fromFile)
			.stream()
			.filter((problem) -> !known.contains(problem.message()))
			.toList();
		if (ProblemReport.hasErrors(added)) {
			throw ProblemReport.exception(ConfigFileWriter.REFUSED, added);
		}
		edit.save();
		added.forEach(output.err()::println);
		output.line("Wrote " + this.file);
		return OK;
	}

}
