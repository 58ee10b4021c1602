/**
 * Measures liveconf beside its peers.
 */
@NullMarked
package dev.liveconf.benchmarks;

import org.jspecify.annotations.NullMarked;
