package dev.liveconf.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.text.Printable;
import dev.liveconf.load.remote.CheckedImports;
import dev.liveconf.reload.environment.ConfigInspector;
import dev.liveconf.show.JsonViews;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

import org.springframework.boot.bootstrap.BootstrapRegistry;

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

	@CommandLine.Option(names = "--offline", description = "Load no remote import, and name those that are left out.")
	boolean offline;

	@Nullable ProfileRuns runs;

	/** The imports of each run, starting with the command's own. */
	private final List<CheckedImports> imports = new ArrayList<>();

	/** The classes some of whose code a run has skipped. */
	private final Set<String> partlyChecked = new TreeSet<>();

	@Override
	void starting(BootstrapRegistry bootstrap) {
		CheckedImports ofRun = new CheckedImports(this.offline);
		ofRun.addTo(bootstrap);
		this.imports.add(ofRun);
	}

	/**
	 * Return the problems of the latest run.
	 */
	List<ConfigProblem> inspect(CommandContext context) {
		boolean importsLeftOut = !this.imports.get(this.imports.size() - 1).leftOut().isEmpty();
		ConfigInspector inspector = context.inspector();
		List<ConfigProblem> problems = inspector.inspect(inspector.configData(), importsLeftOut);
		if (inspector.configData().isWhole()) {
			inspector.partlyCheckedTypes(context.values())
				.forEach((type) -> this.partlyChecked.add(type.beanClass().getName()));
		}
		return problems;
	}

	@Override
	boolean isStrict() {
		return this.strict;
	}

	@Override
	int run(CommandContext context, Output output) {
		Map<ConfigProblem, List<String>> problems = new LinkedHashMap<>();
		inspect(context).forEach((problem) -> problems.put(problem, List.of()));
		Set<List<String>> others = this.allProfiles ? new KnownProfiles(context).findAll() : Set.of();
		for (List<String> profiles : others) {
			Objects.requireNonNull(this.runs)
				.inspect(profiles, this)
				.forEach((problem) -> problems.putIfAbsent(problem, profiles));
		}
		List<String> checked = others.stream().map((profiles) -> String.join(",", profiles)).toList();
		int exitCode = print(problems, checked, output);
		if (exitCode == OK && !this.partlyChecked.isEmpty()) {
			output.err()
				.println("Not run: the setters or init methods of " + String.join(", ", this.partlyChecked)
						+ ". Only a start shows whether those accept the values.");
		}
		return exitCode;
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
		List<String> leftOut = this.imports.stream().flatMap((ofRun) -> ofRun.leftOut().stream()).distinct().toList();
		if (this.json) {
			output.json(JsonViews.object("valid", valid, "profiles", checked, "problems", JsonViews.problems(problems),
					"leftOut", this.offline ? leftOut : null));
			return valid ? OK : PROBLEMS;
		}
		if (problems.isEmpty()) {
			output.line("The configuration is valid"
					+ (checked.isEmpty() ? "." : ", also with each of: " + String.join("; ", checked)));
		}
		else {
			output.out()
				.println(ProblemReport.of(valid ? "Valid, with warnings" : ProblemReport.INVALID, "", problems));
		}
		if (!leftOut.isEmpty()) {
			output.line(
					"Left out: " + String.join(", ", leftOut) + ". A key that is not set was therefore not reported.");
		}
		return valid ? OK : PROBLEMS;
	}

}
