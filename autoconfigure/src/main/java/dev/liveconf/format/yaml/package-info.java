/**
 * Internal: YAML, which Boot reads: its errors, and writing and editing it.
 */
@NullMarked
package dev.liveconf.format.yaml;

import org.jspecify.annotations.NullMarked;
