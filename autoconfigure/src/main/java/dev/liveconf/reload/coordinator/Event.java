package dev.liveconf.reload.coordinator;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledVersions;
import org.jspecify.annotations.Nullable;

/**
 * Something that has happened. An event that names a transaction or a round of health
 * checks is ignored once that is over.
 */
sealed interface Event {

	/**
	 * Someone wants a transaction.
	 *
	 * @param request what for
	 */
	record Submitted(Request request) implements Event {
	}

	/**
	 * A transaction has loaded the files under the open overrides.
	 *
	 * @param transaction its id
	 * @param configData what it has loaded
	 */
	record Loaded(long transaction, LoadedConfigData configData) implements Event {
	}

	/**
	 * A transaction has been prepared, and asks whether it may conclude.
	 *
	 * @param transaction its id
	 * @param outcome what it will do
	 */
	record Prepared(long transaction, Outcome outcome) implements Event {
	}

	/**
	 * A transaction has ended, whether or not it got as far as an outcome.
	 *
	 * @param transaction its id
	 */
	record Ended(long transaction) implements Event {
	}

	/**
	 * A commit step that was left behind has ended.
	 */
	record EndedLate() implements Event {
	}

	/**
	 * A commit step has failed that may be tried again.
	 *
	 * @param request what its transaction was for, which may have ended
	 */
	record StepFailed(Request request) implements Event {
	}

	/**
	 * A health check has answered.
	 *
	 * @param round the round that asked
	 * @param fault what is not up, if anything
	 */
	record Checked(long round, @Nullable String fault) implements Event {
	}

	/**
	 * The context has started.
	 *
	 * @param unproven the remote documents of start-up
	 */
	record Started(PolledVersions unproven) implements Event {
	}

	/**
	 * The watcher has started or stopped.
	 *
	 * @param watching whether it runs now
	 */
	record Watching(boolean watching) implements Event {
	}

	/**
	 * Time has passed, so a wait may be over or a retry due.
	 */
	record Tick() implements Event {
	}

	/**
	 * The context is closing.
	 */
	record Shutdown() implements Event {
	}

}
