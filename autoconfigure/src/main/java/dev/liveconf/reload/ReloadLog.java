package dev.liveconf.reload;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.Fingerprints;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Logs each attempt, and keeps the recent ones for the endpoint, health and metrics.
 */
public final class ReloadLog {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_NAMES = 20;

	private static final int MAX_KEPT_CHANGES = 1000;

	private final IntSupplier historySize;

	private final Deque<Generation> history = new ArrayDeque<>();

	private final Map<ReloadResult.Status, Total> totals = new EnumMap<>(ReloadResult.Status.class);

	private Set<String> warned = Set.of();

	private @Nullable Attempt lastAttempt;

	private boolean filesAreRejected;

	public ReloadLog(IntSupplier historySize) {
		this.historySize = historySize;
	}

	void started(DefaultConfigSnapshot snapshot, List<ConfigProblem> warnings) {
		logger.info("Configuration fingerprint " + snapshot.fingerprint());
		warn(warnings);
		remember(snapshot, List.of());
	}

	void record(ReloadResult result, DefaultConfigSnapshot before, DefaultConfigSnapshot after, boolean reread,
			long nanos) {
		boolean rejected = result.status() == ReloadResult.Status.REJECTED;
		boolean recovered = count(result, reread, nanos);
		String running = Fingerprints.abbreviate(before.fingerprint()) + " (generation " + before.generation() + ").";
		if (rejected) {
			logger.error(ProblemReport.of("Reload rejected", "Still running " + running, result.problems()));
			return;
		}
		if (result.status() == ReloadResult.Status.APPLIED) {
			remember(after, result.changes());
			logger.info("Reloaded " + before.fingerprint() + " -> " + after.fingerprint() + " (generation "
					+ after.generation() + "). Changed: "
					+ names(result.changes().stream().map(ConfigChange::name).toList()) + "."
					+ (result.restartRequired().isEmpty() ? ""
							: " Restart required: " + names(result.restartRequired()) + "."));
		}
		else if (recovered) {
			logger.info("The configuration is valid again, and still " + running);
		}
		warn(result.problems());
	}

	/**
	 * Count an attempt.
	 * @return whether it ends a rejection
	 */
	private synchronized boolean count(ReloadResult result, boolean reread, long nanos) {
		Total total = total(result.status());
		this.totals.put(result.status(), new Total(total.count() + 1, total.nanos() + nanos));
		boolean wasRejected = this.filesAreRejected;
		// An override that succeeds says nothing about a broken file.
		if (reread || !wasRejected) {
			this.lastAttempt = new Attempt(Instant.now(), result.status(), result.problems());
			this.filesAreRejected = reread && result.status() == ReloadResult.Status.REJECTED;
		}
		return wasRejected && !this.filesAreRejected;
	}

	private synchronized void remember(DefaultConfigSnapshot snapshot, List<ConfigChange> changes) {
		this.history.addFirst(new Generation(snapshot.generation(), Instant.now(), snapshot.fingerprint(),
				List.copyOf(changes.subList(0, Math.min(changes.size(), MAX_KEPT_CHANGES)))));
		while (this.history.size() > Math.max(0, this.historySize.getAsInt())) {
			this.history.removeLast();
		}
	}

	/**
	 * Log the warnings that the last generation did not have.
	 */
	private void warn(List<ConfigProblem> warnings) {
		List<ConfigProblem> fresh = warnings.stream()
			.filter((warning) -> !this.warned.contains(warning.message()))
			.toList();
		if (!fresh.isEmpty()) {
			logger.warn(ProblemReport.of("Configuration accepted",
					"Set " + ConfigPolicy.STRICT + "=true to refuse such mistakes.", fresh));
		}
		this.warned = warnings.stream().map(ConfigProblem::message).collect(Collectors.toSet());
	}

	private static String names(List<String> names) {
		String shown = Printable.of(String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES))));
		return names.isEmpty() ? "no key"
				: (names.size() > MAX_NAMES) ? shown + " and " + (names.size() - MAX_NAMES) + " more" : shown;
	}

	/**
	 * Return the recent generations, newest first.
	 */
	public synchronized List<Generation> history() {
		return List.copyOf(this.history);
	}

	public synchronized @Nullable Attempt lastAttempt() {
		return this.lastAttempt;
	}

	public synchronized Total total(ReloadResult.Status status) {
		return this.totals.getOrDefault(status, new Total(0, 0));
	}

	/**
	 * A reload that was tried.
	 *
	 * @param at when it ended
	 * @param status how it ended
	 * @param problems its problems
	 */
	public record Attempt(Instant at, ReloadResult.Status status, List<ConfigProblem> problems) {

	}

	/**
	 * A generation that came into force.
	 *
	 * @param generation its number
	 * @param at when
	 * @param fingerprint its fingerprint
	 * @param changes how it differs from the one before
	 */
	public record Generation(long generation, Instant at, String fingerprint, List<ConfigChange> changes) {

	}

	/**
	 * All attempts with one outcome.
	 *
	 * @param count how many
	 * @param nanos how long they took together
	 */
	public record Total(long count, long nanos) {

	}

}
