package dev.liveconf.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.text.Printable;
import dev.liveconf.reload.environment.ConfigInspector;
import dev.liveconf.show.JsonViews;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The gate before a deploy.
 */
@CommandLine.Command(name = "check", description = "List every problem that start-up would find.")
final class CheckCommand extends Subcommand.WithJson {

	@CommandLine.Option(names = "--strict", description = "Take unknown keys and unresolved placeholders as errors.")
	boolean strict;

	@CommandLine.Option(names = "--all-profiles",
			description = "Also check each profile that the files or the code mention.")
	boolean allProfiles;

	@Nullable ProfileRuns runs;

	@Override
	boolean isStrict() {
		return this.strict;
	}

	@Override
	int run(CommandContext context, Output output) {
		ConfigInspector inspector = context.inspector();
		Map<ConfigProblem, List<String>> problems = new LinkedHashMap<>();
		inspector.inspect(inspector.configData()).forEach((problem) -> problems.put(problem, List.of()));
		Set<List<String>> others = this.allProfiles ? new KnownProfiles(context).findAll() : Set.of();
		for (List<String> profiles : others) {
			Objects.requireNonNull(this.runs)
				.inspect(profiles, this.strict)
				.forEach((problem) -> problems.putIfAbsent(problem, profiles));
		}
		List<String> checked = others.stream().map((profiles) -> String.join(",", profiles)).toList();
		return print(problems, checked, output);
	}

	@Override
	void report(ConfigException failure, Output output) {
		Map<ConfigProblem, List<String>> problems = new LinkedHashMap<>();
		failure.problems().forEach((problem) -> problems.put(problem, List.of()));
		print(problems, List.of(), output);
	}

	/**
	 * Print each problem, with the profiles that first showed it.
	 */
	private int print(Map<ConfigProblem, List<String>> found, List<String> checked, Output output) {
		List<ConfigProblem> problems = new ArrayList<>();
		found.forEach((problem,
				profiles) -> problems.add(profiles.isEmpty() ? problem
						: new DefaultConfigProblem(problem.severity(), problem.origin(), problem.key(),
								problem.message() + " (with profile " + Printable.of(String.join(",", profiles)) + ")",
								problem.excerpt(), problem.hint())));
		boolean valid = !ProblemReport.hasErrors(problems);
		if (this.json) {
			output
				.json(JsonViews.object("valid", valid, "profiles", checked, "problems", JsonViews.problems(problems)));
		}
		else if (problems.isEmpty()) {
			output.line("The configuration is valid"
					+ (checked.isEmpty() ? "." : ", also with each of: " + String.join("; ", checked)));
		}
		else {
			output.out()
				.println(ProblemReport.of(valid ? "Valid, with warnings" : ProblemReport.INVALID, "", problems));
		}
		return valid ? OK : PROBLEMS;
	}

}
