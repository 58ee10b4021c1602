package dev.liveconf.reload.event;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.model.values.OverriddenEdit;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Logs start-up and each transaction, and adds them to the history. A warning is logged
 * once, and not again while later generations have it too. Start-up calls this, and then
 * only the transaction that concludes, so one thread at a time does.
 */
public final class ReloadRecorder {

	public static final String DIFFERS_FROM_FILES = "The files differ from what runs, and a restart would read the files.";

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private volatile Set<String> warned = Set.of();

	private final ReloadHistory history;

	public ReloadRecorder(ReloadHistory history) {
		this.history = history;
	}

	/**
	 * Log start-up.
	 * @param watched the files and imports that are being watched
	 */
	public void started(DefaultConfigSnapshot snapshot, List<String> watched) {
		logger.info("Configuration fingerprint " + snapshot.fingerprint()
				+ (watched.isEmpty() ? "" : " (watching " + EditLog.names(watched) + ")"));
		this.history.add(snapshot, List.of(), Cause.STARTUP, ReloadHistory.Circumstances.NONE);
	}

	public void record(Ending ending, DefaultConfigSnapshot before, DefaultConfigSnapshot after, long nanos) {
		ReloadResult result = ending.result();
		Cause cause = ending.cause();
		boolean recovered = this.history.count(result, cause, ending.judgesFiles(), nanos);
		String running = Fingerprints.abbreviate(before.fingerprint()) + " (generation " + before.generation() + ").";
		String trial = (cause.kind() == Cause.Kind.FAILED_TRIAL)
				? "Generation " + before.generation() + " failed its trial. " : "";
		if (result.status() == ReloadResult.Status.REJECTED) {
			logger.error(ProblemReport.of(trial + (cause.isRollback() ? "Rollback rejected" : "Reload rejected"),
					"Still running " + running, result.problems()));
			return;
		}
		if (result.status() == ReloadResult.Status.APPLIED) {
			this.history.add(after, result.changes(), cause, ending.circumstances());
			String outcome = "generation " + after.generation() + ", " + after.fingerprint() + "."
					+ (ending.differsFromFiles() ? " " + DIFFERS_FROM_FILES : "");
			if (cause.isRollback()) {
				logger.warn(trial + "Rolled back to the values of generation " + cause.restored() + ": " + outcome);
			}
			else {
				logger.info(describe(cause, ending.circumstances().files()) + ": " + outcome);
			}
			EditLog.write(result.changes(), before, after);
		}
		else if (recovered) {
			logger.info("The configuration is valid again, and still " + running);
		}
		else if (!ending.circumstances().files().isEmpty()) {
			logger.info("Read " + EditLog.names(ending.circumstances().files()) + ": no value changes. Still running "
					+ running);
		}
		if (cause.equals(Cause.EDIT)) {
			EditLog.warnOfOverridden(OverriddenEdit.between(before.values(), after.values()));
		}
		// A step that has failed is in the log already.
		List<ConfigProblem> failures = ending.circumstances().failures();
		List<ConfigProblem> warnings = result.problems()
			.stream()
			.filter((problem) -> !failures.contains(problem))
			.toList();
		Set<String> changed = result.changes().stream().map(ConfigChange::name).collect(Collectors.toSet());
		// A warning about a new value is news, though it reads as the last one did.
		warn(warnings, (warning) -> !isKnown(warning) || changed.contains(warning.key()));
	}

	private static String describe(Cause cause, List<String> files) {
		if (cause.equals(Cause.RENEWAL)) {
			return "An SSL bundle has been renewed";
		}
		if (cause.kind() == Cause.Kind.OVERRIDE) {
			return "Reloaded for an override";
		}
		return files.isEmpty() ? "Reloaded" : "Reloaded " + EditLog.names(files);
	}

	/**
	 * Log a valid edit that waits for this instance's turn.
	 */
	public void waiting(List<ConfigChange> changes, Instant until) {
		this.history.filesAreValid();
		logger.info("Waiting: " + namesOf(changes) + ". The edit is valid, and this instance takes it at "
				+ until.truncatedTo(ChronoUnit.SECONDS) + ".");
	}

	private static String namesOf(List<ConfigChange> changes) {
		return EditLog.names(changes.stream().map(ConfigChange::name).toList());
	}

	/**
	 * Return whether the generation in force has a warning too.
	 */
	public boolean isKnown(ConfigProblem problem) {
		return problem.severity() == ConfigProblem.Severity.WARNING && this.warned.contains(problem.message());
	}

	/**
	 * Log the warnings that the last generation did not have.
	 */
	public void warn(List<ConfigProblem> warnings) {
		warn(warnings, (warning) -> !isKnown(warning));
	}

	private synchronized void warn(List<ConfigProblem> warnings, Predicate<ConfigProblem> isFresh) {
		List<ConfigProblem> fresh = warnings.stream().filter(isFresh).toList();
		if (!fresh.isEmpty()) {
			boolean aboutKeys = fresh.stream().anyMatch((warning) -> warning.key() != null);
			logger.warn(ProblemReport.of("Configuration accepted",
					aboutKeys ? "Set " + ConfigPolicy.STRICT + "=true to refuse mistakes such as an unknown key." : "",
					fresh));
		}
		this.warned = warnings.stream().map(ConfigProblem::message).collect(Collectors.toSet());
	}

	/**
	 * Return whether the last attempt was rejected at the same places. What a backend
	 * says may differ each time.
	 */
	public boolean isLastRejection(ReloadResult result) {
		ReloadHistory.Attempt last = this.history.lastAttempt();
		return last != null && last.isRejected() && placesOf(last.problems()).equals(placesOf(result.problems()));
	}

	private static List<String> placesOf(List<ConfigProblem> problems) {
		return problems.stream()
			.map((problem) -> problem.origin() + " " + problem.key() + " " + problem.hint())
			.toList();
	}

	/**
	 * How a transaction ended.
	 *
	 * @param result its result
	 * @param cause what it was for
	 * @param circumstances what its entry in the history has besides
	 * @param judgesFiles whether it tells if the files are valid
	 * @param differsFromFiles whether a rollback is in force after it
	 */
	public record Ending(ReloadResult result, Cause cause, ReloadHistory.Circumstances circumstances,
			boolean judgesFiles, boolean differsFromFiles) {
	}

}
