package dev.liveconf.reload.event;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Logs start-up and each transaction, and adds them to the history.
 */
public final class ReloadRecorder {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_NAMES = 20;

	private static final int MAX_READERS = 5;

	private Set<String> warned = Set.of();

	private final ReloadHistory history;

	public ReloadRecorder(ReloadHistory history) {
		this.history = history;
	}

	/**
	 * Log start-up.
	 * @param watched the files and imports that are being watched
	 */
	public void started(DefaultConfigSnapshot snapshot, List<String> watched, List<ConfigProblem> warnings) {
		logger.info("Configuration fingerprint " + snapshot.fingerprint()
				+ (watched.isEmpty() ? "" : " (watching " + names(watched) + ")"));
		warn(warnings);
		this.history.add(snapshot, List.of());
	}

	public void record(ReloadResult result, DefaultConfigSnapshot before, DefaultConfigSnapshot after, boolean reread,
			long nanos) {
		boolean rejected = result.status() == ReloadResult.Status.REJECTED;
		boolean recovered = this.history.count(result, reread, nanos);
		String running = Fingerprints.abbreviate(before.fingerprint()) + " (generation " + before.generation() + ").";
		if (rejected) {
			logger.error(ProblemReport.of("Reload rejected", "Still running " + running, result.problems()));
			return;
		}
		if (result.status() == ReloadResult.Status.APPLIED) {
			this.history.add(after, result.changes());
			logger.info("Changed: " + names(result.changes().stream().map(ConfigChange::name).toList()) + ". Reloaded "
					+ before.fingerprint() + " -> " + after.fingerprint() + " (generation " + after.generation() + ")."
					+ describe(after.readers()));
		}
		else if (recovered) {
			logger.info("The configuration is valid again, and still " + running);
		}
		warn(result.problems());
	}

	private static String describe(ReaderReport report) {
		StringBuilder text = new StringBuilder();
		if (!report.unread().isEmpty()) {
			text.append(" No known reader: ").append(names(report.unread())).append('.');
		}
		if (!report.stale().isEmpty()) {
			text.append(" Restart required: ").append(names(report.restartRequired())).append('.');
		}
		report.byReader().entrySet().stream().limit(MAX_READERS).forEach((stale) -> {
			KeyReader reader = stale.getKey();
			text.append(" Not followed by ")
				.append(Printable.of(reader.name()))
				.append(": ")
				.append(names(stale.getValue()))
				.append('.')
				.append((reader.advice() != null) ? " " + reader.advice() : "");
		});
		return text.toString();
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
	private void warn(List<ConfigProblem> warnings) {
		List<ConfigProblem> fresh = warnings.stream().filter((warning) -> !isKnown(warning)).toList();
		if (!fresh.isEmpty()) {
			boolean aboutKeys = fresh.stream().anyMatch((warning) -> warning.key() != null);
			logger.warn(ProblemReport.of("Configuration accepted",
					aboutKeys ? "Set " + ConfigPolicy.STRICT + "=true to refuse such mistakes." : "", fresh));
		}
		this.warned = warnings.stream().map(ConfigProblem::message).collect(Collectors.toSet());
	}

	private static String names(List<String> names) {
		String shown = Printable.of(String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES))));
		return names.isEmpty() ? "no key"
				: (names.size() > MAX_NAMES) ? shown + " and " + (names.size() - MAX_NAMES) + " more" : shown;
	}

}
