package dev.liveconf.reload.coordinator;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.event.Deliveries;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of the transactions that the {@link Coordinator} starts.
 */
public interface TransactionRunner {

	/**
	 * Run a transaction to its end. It may change something only after
	 * {@link Transaction#conclude} has let it.
	 * @return what its caller gets, or {@code null} if it had no outcome
	 */
	@Nullable Reply run(Transaction transaction);

	/**
	 * Return the result of a request that has changed nothing for a reason of the
	 * coordinator's.
	 */
	ReloadResult refuse(String reason);

	/**
	 * Log a failure of liveconf's own, without secrets.
	 */
	void report(String message, Throwable failure);

	/**
	 * How a transaction has ended.
	 *
	 * @param result its result
	 * @param deliveries the calls of listeners that it has started
	 */
	record Reply(ReloadResult result, Deliveries deliveries) {
	}

}
