/**
 * Internal, not API, but for the names of the auto-configurations and the
 * {@code liveconf.*} properties: the wiring.
 */
@NullMarked
package dev.liveconf.autoconfigure;

import org.jspecify.annotations.NullMarked;
