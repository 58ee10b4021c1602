package dev.liveconf.reload;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.ReloadableInstance;

/**
 * One attempt to put a candidate in force: a list of {@link PreparedChange changes} that
 * are ready to be made. Until it is committed it has changed nothing. Closing it
 * abandons, in reverse order, whichever changes were not committed, so each is either
 * committed or abandoned, once. It belongs to the transaction's thread.
 */
final class PreparedReload implements AutoCloseable {

	private final Candidate candidate;

	private DefaultConfigSnapshot next;

	private List<ReloadableInstance> postponed = List.of();

	private Runnable lastBuild = () -> {
	};

	private final Deque<PreparedChange> prepared = new ArrayDeque<>();

	PreparedReload(Candidate candidate) {
		this.candidate = candidate;
		this.next = candidate.running();
	}

	void setNext(DefaultConfigSnapshot next) {
		this.next = next;
	}

	void add(PreparedChange change) {
		this.prepared.add(change);
	}

	void postpone(List<ReloadableInstance> instances, Runnable build) {
		this.postponed = instances;
		this.lastBuild = build;
	}

	/**
	 * Build the instances whose code writes to shared state, now that nothing else stands
	 * in the way of the commit. This may still reject the candidate.
	 */
	void buildPostponed() {
		try {
			if (!this.postponed.isEmpty()) {
				this.lastBuild.run();
			}
		}
		catch (Throwable ex) {
			BuildFailures.add("the configuration cannot be built", List.of(), ex, this.candidate.problems());
		}
	}

	/**
	 * Tell the caller of a dry run what it has not tried.
	 */
	void warnOfPostponed() {
		for (ReloadableInstance instance : this.postponed) {
			this.candidate.problems()
				.add(ConfigProblem.Severity.WARNING, null, null, instance.description()
						+ " was not built, and its own checks were not run, since that would change the running application",
						null);
		}
	}

	void commit(CommitSteps steps) {
		while (!this.prepared.isEmpty()) {
			this.prepared.removeFirst().commit(steps);
		}
	}

	@Override
	public void close() {
		while (!this.prepared.isEmpty()) {
			this.prepared.removeLast().abandon();
		}
	}

	Candidate candidate() {
		return this.candidate;
	}

	/**
	 * Return the generation that is in force if this transaction runs to its end.
	 */
	DefaultConfigSnapshot snapshot() {
		return this.candidate.isRejected() ? this.candidate.running() : this.next;
	}

	/**
	 * Return the outcome. That of a rejection has its errors first.
	 * @param known tells the warnings that a rejection need not repeat
	 * @param failures the commit steps that have failed
	 */
	ReloadResult result(Predicate<ConfigProblem> known, List<ConfigProblem> failures) {
		List<ConfigProblem> problems = this.candidate.problems().list();

		if (this.candidate.isRejected()) {
			Comparator<ConfigProblem> errorsFirst = Comparator
				.comparing((problem) -> problem.severity() != ConfigProblem.Severity.ERROR);
			return DefaultReloadResult.rejected(problems.stream().filter(known.negate()).sorted(errorsFirst).toList(),
					snapshot());
		}
		boolean applied = this.next.generation() > this.candidate.running().generation();
		return new DefaultReloadResult(applied ? ReloadResult.Status.APPLIED : ReloadResult.Status.UNCHANGED,
				this.candidate.difference().changes(), Stream.concat(failures.stream(), problems.stream()).toList(),
				this.next.restartRequired());
	}

}
