/**
 * Internal: noticing that config data has changed.
 */
@NullMarked
package dev.liveconf.reload.watch;

import org.jspecify.annotations.NullMarked;
