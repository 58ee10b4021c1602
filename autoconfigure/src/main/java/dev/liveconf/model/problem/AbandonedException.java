package dev.liveconf.model.problem;

import org.springframework.core.NestedExceptionUtils;

/**
 * Ends the making of an instance whose problems have been noted.
 */
public final class AbandonedException extends RuntimeException {

	public static boolean isCauseOf(Throwable failure) {
		return NestedExceptionUtils.getMostSpecificCause(failure) instanceof AbandonedException;
	}

}
