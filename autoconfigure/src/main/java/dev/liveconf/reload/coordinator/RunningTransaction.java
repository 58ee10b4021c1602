package dev.liveconf.reload.coordinator;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The one transaction that may still commit.
 *
 * @param id tells it from those that were superseded
 * @param request what it is for
 * @param since when it began
 * @param phase how far it has got
 * @param repeats how many transactions in a row have loaded these same files, and were
 * superseded
 */
public record RunningTransaction(long id, Request request, Instant since, Phase phase, int repeats) {

	/**
	 * A rollback lets an ordinary transaction finish, but does not wait again for one
	 * that has hung.
	 */
	private static final Duration GRACE = Duration.ofSeconds(3);

	private static final Duration PATIENCE = Duration.ofSeconds(5);

	private static final int MAX_DOUBLINGS = 10;

	RunningTransaction in(Phase phase, int repeats) {
		return new RunningTransaction(this.id, this.request, this.since, phase, repeats);
	}

	boolean isConcluding() {
		return this.phase == Phase.CONCLUDING || this.phase == Phase.HURRIED;
	}

	@Nullable Instant yieldsTo(Queued queued) {
		Request other = queued.request();
		if (this.phase == Phase.HURRIED || !mayYieldTo(queued)) {
			return null;
		}
		if (other.isRollback() && !this.request.isRollback()) {
			return this.since.plus(GRACE);
		}
		// A client that gives up and calls again must not keep a slow build from ever
		// ending.
		int doublings = (other instanceof Request.Save) ? 0 : Math.min(this.repeats, MAX_DOUBLINGS);
		return Collections.max(List.of(this.since, queued.since())).plus(PATIENCE.multipliedBy(1L << doublings));
	}

	/**
	 * A rollback by hand is a later wish than whatever was waiting when it began.
	 */
	private boolean mayYieldTo(Queued queued) {
		Request other = queued.request();
		if (other.isRollback()) {
			return true;
		}
		if (this.request instanceof Request.Rollback && !this.request.dryRun() && queued.since().isBefore(this.since)) {
			return false;
		}
		return other.isNewerEdit() || other.isOverride();
	}

	/**
	 * Return when it yields to something that is only tried again. None but a dry run
	 * does.
	 */
	@Nullable Instant yieldsToRetry(@Nullable Instant due) {
		if (due == null || !this.request.dryRun() || isConcluding()) {
			return null;
		}
		return Collections.max(List.of(this.since, due)).plus(PATIENCE);
	}

	/**
	 * How far a transaction has got.
	 */
	enum Phase {

		/**
		 * It has changed nothing, and may be superseded.
		 */
		PREPARING,

		/**
		 * The same, and the state has the files that it loaded.
		 */
		LOADED,

		/**
		 * Its outcome stands, and it commits or abandons, and reports.
		 */
		CONCLUDING,

		/**
		 * The same, and something else needs to get past it.
		 */
		HURRIED

	}

}
