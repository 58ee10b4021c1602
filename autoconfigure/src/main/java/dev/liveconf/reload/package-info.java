/**
 * Internal: the transaction: read, prepare, commit or abandon, notify.
 */
@NullMarked
package dev.liveconf.reload;

import org.jspecify.annotations.NullMarked;
