package dev.liveconf.reload.apply;

/**
 * Thrown by a commit step of liveconf's own that leaves its keys for a restart on
 * purpose.
 */
final class RestartRequiredException extends RuntimeException {

	RestartRequiredException(String reason) {
		super(reason);
	}

}
