/**
 * Decides what happens next: which transaction runs, waits, is tried again or is given
 * up.
 */
@NullMarked
package dev.liveconf.reload.coordinator;

import org.jspecify.annotations.NullMarked;
