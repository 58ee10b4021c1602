/**
 * Internal: {@code @Scheduled} jobs that a reload can move to another schedule or
 * instance.
 */
@NullMarked
package dev.liveconf.reload.schedule;

import org.jspecify.annotations.NullMarked;
