package dev.liveconf.reload.rollout;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;

import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.core.thread.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Runs a health check on another thread, so that one which hangs only counts as failed.
 * Any thread may ask, and waits two seconds at most.
 */
public final class HealthProbe {

	private static final Duration TIMEOUT = Duration.ofSeconds(2);

	private final ApplicationCalls calls;

	private volatile Check check = () -> "the application was still starting";

	public HealthProbe(ApplicationCalls calls) {
		this.calls = calls;
	}

	/**
	 * Say how to check, once the application's beans exist.
	 */
	public void setCheck(Check check) {
		this.check = check;
	}

	/**
	 * Return what is wrong, or {@code null} if the application is up.
	 */
	public @Nullable String fault(Purpose purpose) {
		// The wait is named too, so that a reload which is given up tells where it was.
		return this.calls.<@Nullable String>call(purpose.description, () -> checkOnAnotherThread(purpose));
	}

	private @Nullable String checkOnAnotherThread(Purpose purpose) {
		AtomicReference<@Nullable String> answer = new AtomicReference<>();
		ApplicationCall call = this.calls.create(purpose.description).start(() -> answer.set(this.check.fault()));
		if (!call.await(TIMEOUT)) {
			call.cancel();
			return "the health check did not answer within two seconds";
		}
		Throwable failure = call.failure();
		return (failure != null) ? "the health check threw " + Failures.rootCause(failure).getClass().getName()
				: answer.get();
	}

	/**
	 * One look at the application's health.
	 */
	@FunctionalInterface
	public interface Check {

		/**
		 * Return what is not up, quoting no detail, or {@code null} if all is.
		 */
		@Nullable String fault();

	}

	/**
	 * Why health is checked. Checks that hang for one purpose do not use up the threads
	 * of the other.
	 */
	public enum Purpose {

		TRIAL("the health check of a trial"), CACHING("the health check before caching");

		private final String description;

		Purpose(String description) {
			this.description = description;
		}

	}

}
