package dev.liveconf.reload.coordinator;

import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.rollout.HealthProbe;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.logging.LogLevel;

/**
 * Something that the {@link Coordinator} must do after an event.
 */
sealed interface Action {

	/**
	 * Begin a transaction.
	 *
	 * @param transaction its id
	 * @param request what it is for
	 */
	record Start(long transaction, Request request) implements Action {
	}

	/**
	 * Give up on a transaction that is still preparing.
	 *
	 * @param transaction its id
	 * @param successor what needs to get past it, or {@code null} for shutdown
	 */
	record Supersede(long transaction, @Nullable Request successor) implements Action {
	}

	/**
	 * Have a transaction wait only briefly for each of its remaining commit steps.
	 *
	 * @param transaction its id
	 */
	record Hurry(long transaction) implements Action {
	}

	/**
	 * Tell a caller that a request will not run.
	 *
	 * @param request the request
	 * @param reason why not
	 */
	record Refuse(Request request, String reason) implements Action {

		static final String SHUTDOWN = "the application is shutting down";

	}

	/**
	 * Check the application's health.
	 *
	 * @param round what the answer must name
	 * @param purpose who asks
	 */
	record Check(long round, HealthProbe.Purpose purpose) implements Action {
	}

	/**
	 * Write remote documents to the cache.
	 *
	 * @param documents the documents
	 */
	record Cache(PolledVersions documents) implements Action {
	}

	/**
	 * Log a line.
	 *
	 * @param level its level
	 * @param message its text
	 */
	record LogLine(LogLevel level, String message) implements Action {
	}

}
