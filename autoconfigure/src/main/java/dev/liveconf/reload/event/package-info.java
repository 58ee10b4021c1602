/**
 * Internal: telling listeners, the log and the history of each transaction.
 */
@NullMarked
package dev.liveconf.reload.event;

import org.jspecify.annotations.NullMarked;
