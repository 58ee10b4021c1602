/**
 * Internal: the {@code effectiveconfig} endpoint, health, info and metrics.
 */
@NullMarked
package dev.liveconf.actuate;

import org.jspecify.annotations.NullMarked;
