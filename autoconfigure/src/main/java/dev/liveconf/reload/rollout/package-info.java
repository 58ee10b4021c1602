/**
 * Internal: when an edit is taken, and when it is taken back.
 */
@NullMarked
package dev.liveconf.reload.rollout;

import org.jspecify.annotations.NullMarked;
