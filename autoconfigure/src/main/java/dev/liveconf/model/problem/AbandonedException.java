package dev.liveconf.model.problem;

import dev.liveconf.core.thread.Failures;

/**
 * Ends the making of an instance whose problems have been noted.
 */
public final class AbandonedException extends RuntimeException {

	public static boolean isCauseOf(Throwable failure) {
		return Failures.rootCause(failure) instanceof AbandonedException;
	}

}
