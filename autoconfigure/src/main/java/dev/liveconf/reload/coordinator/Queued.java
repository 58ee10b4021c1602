package dev.liveconf.reload.coordinator;

import java.time.Instant;

/**
 * A request that waits for the running transaction.
 *
 * @param request the request
 * @param since when it came
 */
record Queued(Request request, Instant since) {
}
