/**
 * Internal: reading, writing and editing TOML.
 */
@NullMarked
package dev.liveconf.format.toml;

import org.jspecify.annotations.NullMarked;
