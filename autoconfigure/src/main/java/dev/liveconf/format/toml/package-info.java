/**
 * Internal, not API: TOML.
 */
@NullMarked
package dev.liveconf.format.toml;

import org.jspecify.annotations.NullMarked;
