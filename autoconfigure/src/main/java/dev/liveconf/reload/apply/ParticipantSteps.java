package dev.liveconf.reload.apply;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;

import dev.liveconf.LiveConfig;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.CommitSteps;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commit steps of one participant, and remembers how the last one went.
 * <p>
 * A participant whose step has failed is <em>stuck at</em> the values that it applied
 * before, and its keys need a restart until a step succeeds. A step that a commit has
 * left behind may end after a newer one, and so put older values back. The participant is
 * then <em>overtaken</em>, and must apply the values in force again.
 * <ul>
 * <li>A step that returns ends being stuck.
 * <li>One that throws, or is left behind, is stuck at the values before it. One that has
 * thrown is tried again after a pause.
 * <li>One that asks for a restart is stuck too, but has not failed and is not tried
 * again.
 * <li>One that is overtaken is stuck at its own values, until the transaction that its
 * end brings about.
 * </ul>
 * <p>
 * The transaction's thread begins a step. Its outcome comes on that thread or, if it was
 * left behind, on the step's own.
 */
final class ParticipantSteps {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ParticipantId id;

	private final AtomicReference<@Nullable EffectiveValues> overtakenAt = new AtomicReference<>();

	private volatile @Nullable EffectiveValues stuckAt;

	private volatile @Nullable Step latest;

	private volatile Ending ending = Ending.NO_EXCEPTION;

	ParticipantSteps(ParticipantId id) {
		this.id = id;
	}

	@Nullable EffectiveValues stuckAt() {
		return this.stuckAt;
	}

	/** Return whether it is stuck, and not on purpose. */
	boolean hasFailed() {
		return this.stuckAt != null && this.ending != Ending.LEFT_FOR_RESTART;
	}

	/** Return what it is stuck at, if its last step has thrown and so is tried again. */
	@Nullable EffectiveValues toRetry() {
		return (this.ending == Ending.THROWN) ? this.stuckAt : null;
	}

	/** Return the older values that a late step has put back, once. */
	@Nullable EffectiveValues takeOvertaken() {
		return this.overtakenAt.getAndSet(null);
	}

	/** Return whether the step that began last is for some values. */
	boolean isLatest(EffectiveValues values) {
		Step step = this.latest;
		return step != null && step.values() == values;
	}

	/**
	 * Run a step that takes the participant from one configuration to another.
	 * @param isAsWanted tells whether a configuration has the same for the participant's
	 * keys as {@code after}
	 */
	void run(Runnable action, EffectiveValues before, EffectiveValues after, Predicate<EffectiveValues> isAsWanted,
			CommitSteps commit) {
		EffectiveValues former = this.stuckAt;
		// A step that fails on the way back may have left anything of the one before it.
		EffectiveValues heldOnFailure = (former != null && !isAsWanted.test(former)) ? former : before;
		// Only a retry starts from the very values that the participant is stuck at.
		boolean isRetry = this.ending == Ending.THROWN && before == former;
		Step step = new Step(after);
		this.latest = step;
		this.ending = Ending.NO_EXCEPTION;
		List<Runnable> steps = List.of(() -> runAndNoteEnding(action));
		Consumer<Boolean> outcome = (applied) -> ended(step, applied, heldOnFailure);
		if (isRetry) {
			commit.retry(this.id.toString(), steps, outcome);
		}
		else {
			commit.apply(this.id.toString(), steps, outcome);
		}
		if (this.ending == Ending.THROWN) {
			commit.tryAgainLater();
		}
		if (former != null || this.stuckAt != null) {
			commit.outdateReport();
		}
	}

	private void runAndNoteEnding(Runnable action) {
		try {
			action.run();
		}
		catch (RestartRequiredException ex) {
			logger.warn("The change to " + this.id + " needs a restart: " + ex.getMessage() + ".");
			this.ending = Ending.LEFT_FOR_RESTART;
		}
		catch (Throwable ex) {
			this.ending = Ending.THROWN;
			throw ex;
		}
	}

	/** A late step undoes nothing if a newer one had the same values. */
	private void ended(Step step, boolean applied, EffectiveValues heldOnFailure) {
		if (this.latest == step) {
			this.stuckAt = (applied && this.ending != Ending.LEFT_FOR_RESTART) ? null : heldOnFailure;
		}
		else if (!isLatest(step.values())) {
			this.stuckAt = step.values();
			this.overtakenAt.set(step.values());
		}
	}

	private record Step(EffectiveValues values) {
	}

	private enum Ending {

		NO_EXCEPTION, LEFT_FOR_RESTART, THROWN

	}

}
