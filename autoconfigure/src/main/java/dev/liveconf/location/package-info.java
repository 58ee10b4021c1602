/**
 * Internal, not API: the {@code liveconf:} import, and imports that must be polled.
 */
@NullMarked
package dev.liveconf.location;

import org.jspecify.annotations.NullMarked;
