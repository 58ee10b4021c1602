package dev.liveconf.core.report;

import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.thread.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Words a list of problems, the same for start-up, the log and commands: the outcome,
 * then each problem.
 */
public final class ProblemReport {

	public static final String INVALID = "Invalid configuration";

	private static final int MAX_SHOWN = 100;

	private ProblemReport() {
	}

	public static ConfigException exception(String outcome, List<ConfigProblem> problems) {
		return new ConfigException(of(outcome, "", problems), problems);
	}

	/**
	 * Word one reason to refuse an operation on a file.
	 */
	public static ConfigException refusal(String outcome, @Nullable Object origin, @Nullable String key, String message,
			@Nullable String hint) {
		return exception(outcome, List.of(DefaultConfigProblem.of(Severity.ERROR, origin, key, message, null, hint)));
	}

	public static ConfigException invalid(List<ConfigProblem> problems) {
		return exception(INVALID, problems);
	}

	/**
	 * Return a report.
	 * @param outcome what happened, such as {@code Reload rejected}
	 * @param consequence a sentence to follow the count, or nothing
	 * @param problems the problems
	 */
	public static String of(String outcome, String consequence, List<ConfigProblem> problems) {
		StringJoiner report = new StringJoiner("\n");
		report.add((outcome + ": " + problems.size() + ((problems.size() == 1) ? " problem. " : " problems. ")
				+ consequence)
			.strip());
		report.add("");
		problems.stream().limit(MAX_SHOWN).forEach((problem) -> report.add(problem.toString()));
		if (problems.size() > MAX_SHOWN) {
			report.add("... and " + (problems.size() - MAX_SHOWN) + " more");
		}
		return report.toString();
	}

	/**
	 * Return the exception with the problems among a failure's causes, if there is one.
	 */
	public static @Nullable ConfigException find(Throwable failure) {
		return Failures.find(failure, ConfigException.class);
	}

	public static boolean hasErrors(Collection<ConfigProblem> problems) {
		return problems.stream().anyMatch((problem) -> problem.severity() == ConfigProblem.Severity.ERROR);
	}

}
