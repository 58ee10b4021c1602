/**
 * Internal: the effective value of each key, fingerprints and differences.
 */
@NullMarked
package dev.liveconf.model.values;

import org.jspecify.annotations.NullMarked;
