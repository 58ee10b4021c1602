package dev.liveconf.reload.event;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * The recent generations and the last attempt, for the endpoint, health and metrics. It
 * holds no secret and no instance. Any thread may read it.
 */
public final class ReloadHistory {

	private static final int MAX_KEPT_CHANGES = 1000;

	private final IntSupplier historySize;

	private final Deque<Generation> generations = new ArrayDeque<>();

	private final Map<ReloadResult.Status, Total> totals = new EnumMap<>(ReloadResult.Status.class);

	private final Map<Cause.Kind, Long> causes = new EnumMap<>(Cause.Kind.class);

	private @Nullable Attempt lastAttempt;

	private boolean filesAreRejected;

	public ReloadHistory(IntSupplier historySize) {
		this.historySize = historySize;
	}

	/**
	 * Count an attempt.
	 * @return whether it ends a rejection
	 */
	synchronized boolean count(ReloadResult result, Cause cause, boolean judgesFiles, long nanos) {
		Total total = total(result.status());
		this.totals.put(result.status(), new Total(total.count() + 1, total.nanos() + nanos));
		boolean wasRejected = this.filesAreRejected;

		// Whoever asked for a rollback is told that it was refused, and nothing else is
		// wrong.
		boolean refusedRollback = cause.kind() == Cause.Kind.ROLLBACK
				&& result.status() == ReloadResult.Status.REJECTED;
		// An override that succeeds says nothing about a broken file.
		if (judgesFiles || !(wasRejected || refusedRollback)) {
			this.lastAttempt = new Attempt(Instant.now(), result.status(), result.problems());
			this.filesAreRejected = judgesFiles && result.status() == ReloadResult.Status.REJECTED;
		}
		return wasRejected && !this.filesAreRejected;
	}

	synchronized void filesAreValid() {
		this.filesAreRejected = false;
		this.lastAttempt = (this.lastAttempt != null && this.lastAttempt.isRejected()) ? null : this.lastAttempt;
	}

	/**
	 * Return how many generations a cause has brought.
	 */
	public synchronized long generationsBy(Cause.Kind kind) {
		return this.causes.getOrDefault(kind, 0L);
	}

	synchronized void add(DefaultConfigSnapshot snapshot, List<ConfigChange> changes, Cause cause,
			Circumstances circumstances) {
		this.causes.merge(cause.kind(), 1L, Long::sum);
		this.generations.addFirst(new Generation(snapshot.generation(), Instant.now(), snapshot.fingerprint(),
				List.copyOf(changes.subList(0, Math.min(changes.size(), MAX_KEPT_CHANGES))), cause, circumstances));
		while (this.generations.size() > Math.max(0, this.historySize.getAsInt())) {
			this.generations.removeLast();
		}
	}

	/**
	 * Return the recent generations, newest first.
	 */
	public synchronized List<Generation> generations() {
		return List.copyOf(this.generations);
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

		public boolean isRejected() {
			return this.status == ReloadResult.Status.REJECTED;
		}

	}

	/**
	 * A generation that came into force.
	 *
	 * @param generation its number
	 * @param at when
	 * @param fingerprint its fingerprint
	 * @param changes how it differs from the one before
	 * @param cause what brought it
	 * @param circumstances who or what asked for it, and what went wrong
	 */
	public record Generation(long generation, Instant at, String fingerprint, List<ConfigChange> changes, Cause cause,
			Circumstances circumstances) {
	}

	/**
	 * How a generation came about.
	 *
	 * @param files the files and imports that had changed
	 * @param principal who called, if that is known
	 * @param failures the commit steps that failed
	 */
	public record Circumstances(List<String> files, @Nullable String principal, List<ConfigProblem> failures) {

		static final Circumstances NONE = new Circumstances(List.of(), null, List.of());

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
