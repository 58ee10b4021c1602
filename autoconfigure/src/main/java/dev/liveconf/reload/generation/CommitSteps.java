package dev.liveconf.reload.generation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.model.problem.ProblemCollector;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.boot.logging.LogLevel;

/**
 * Runs the application's code in a commit, so that each step gets its turn whatever the
 * others do.
 * <p>
 * Each step has a thread of its own, and the transaction's thread waits for it. One that
 * throws is logged. One that does not return within ten seconds is left behind, and
 * counts as failed until it does. It is not interrupted, since it may only be slow. An
 * instance belongs to one transaction.
 */
public final class CommitSteps {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Duration HURRIED_WAIT = Duration.ofSeconds(1);

	private static final Duration SLICE = Duration.ofMillis(50);

	private final Host host;

	private final ProblemCollector problems;

	private final List<ConfigProblem> failures = new ArrayList<>();

	private int leftBehind;

	private boolean quiet;

	private boolean reportIsOutdated;

	/**
	 * Create the steps of one commit.
	 * @param problems knows the secrets that a failure must not show
	 */
	public CommitSteps(Host host, ProblemCollector problems) {
		this.host = host;
		this.problems = problems;
	}

	/**
	 * Run the steps with which something follows the new generation, one after the other.
	 * @param name what follows, such as {@code the bean 'client'}
	 * @param applied is told whether all steps have ended well. If one was left behind,
	 * it is told again when they have all ended, on that step's thread.
	 */
	public void apply(String name, List<Runnable> steps, Consumer<Boolean> applied) {
		String failed = name + " could not apply the change, so its keys need a restart";
		List<ApplicationCall> calls = new ArrayList<>();
		for (Runnable step : steps) {
			calls.add(run(name, step, failed));
		}
		List<ApplicationCall> unfinished = calls.stream().filter((call) -> !call.hasEnded()).toList();
		applied.accept(unfinished.isEmpty() && noneFailed(calls));
		boolean retrying = this.quiet;
		AtomicInteger remaining = new AtomicInteger(unfinished.size());
		for (ApplicationCall call : unfinished) {
			call.whenEnded(() -> {
				if (remaining.decrementAndGet() == 0) {
					applied.accept(noneFailed(calls));
					Runnable next = (retrying && !noneFailed(calls)) ? this.host::tryAgainLater
							: this.host::stepEndedLate;
					next.run();
				}
			});
		}
	}

	/**
	 * Run steps again that have failed in an earlier commit. The log has that failure, so
	 * it hears only of a success.
	 */
	public void retry(String name, List<Runnable> steps, Consumer<Boolean> applied) {
		this.quiet = true;
		apply(name, steps, (success) -> {
			applied.accept(success);
			if (success) {
				logger.info("A later attempt has succeeded for " + name + ".");
			}
		});
		this.quiet = false;
	}

	/**
	 * Have {@link #retry} called for what has just failed, after a pause.
	 */
	public void tryAgainLater() {
		this.host.tryAgainLater();
	}

	private static boolean noneFailed(List<ApplicationCall> calls) {
		return calls.stream().allMatch((call) -> call.failure() == null);
	}

	/**
	 * Run a step that applies no key.
	 * @param name completes "Still waiting for"
	 */
	public void run(String name, Runnable step) {
		run(name, step, name + " has failed");
	}

	private ApplicationCall run(String name, Runnable step, String failed) {
		ApplicationCall call = this.host.startStep(name, step);
		LogLevel level = this.quiet ? LogLevel.DEBUG : LogLevel.ERROR;
		if (!await(call)) {
			call.leaveBehind();
			this.leftBehind++;
			String message = name + " has not returned, so the reload goes on without it";
			logger.warn("The reload goes on without " + name + ", which has not returned.");
			addFailure(message);
			call.whenEnded(() -> logLateEnd(call, failed, level));
			return call;
		}
		Throwable failure = call.failure();
		if (failure != null) {
			level.log(logger, failed, this.problems.redact(failure));
			addFailure(failed + ": " + this.problems.reason(failure));
		}
		return call;
	}

	/**
	 * Whatever needs to get past this commit must not wait in full for each of many steps
	 * that hang.
	 */
	private boolean await(ApplicationCall call) {
		Duration hurriedWait = HURRIED_WAIT.dividedBy(1L + this.leftBehind);
		// The extra slice lets the log show the step's stack first.
		Duration fullWait = ApplicationCalls.LONG.plus(SLICE);
		for (Duration waited = SLICE; !call.await(SLICE); waited = waited.plus(SLICE)) {
			if (waited.compareTo(this.host.isHurried() ? hurriedWait : fullWait) >= 0) {
				return false;
			}
		}
		return true;
	}

	private void logLateEnd(ApplicationCall call, String failed, LogLevel level) {
		Throwable failure = call.failure();
		if (failure != null) {
			level.log(logger, failed, this.problems.redact(failure));
		}
		else {
			logger.info("At last, " + call.name() + " has returned.");
		}
	}

	private void addFailure(String message) {
		this.failures.add(DefaultConfigProblem.of(ConfigProblem.Severity.WARNING, null, null, message, null, null));
	}

	/**
	 * Return a warning for each step that has failed, or was left behind.
	 */
	public List<ConfigProblem> failures() {
		return List.copyOf(this.failures);
	}

	/**
	 * Note that who follows is not as it was when the transaction was prepared.
	 */
	public void outdateReport() {
		this.reportIsOutdated = true;
	}

	public boolean isReportOutdated() {
		return this.reportIsOutdated || !this.failures.isEmpty();
	}

	/**
	 * The transaction that the steps belong to.
	 */
	public interface Host {

		ApplicationCall startStep(String name, Runnable step);

		/**
		 * Return whether a rollback, a newer edit or shutdown is waiting for this commit.
		 */
		boolean isHurried();

		/**
		 * Note that a step which was left behind has ended.
		 */
		void stepEndedLate();

		/**
		 * Ask for a transaction in which a step that has failed is tried again.
		 */
		void tryAgainLater();

	}

}
