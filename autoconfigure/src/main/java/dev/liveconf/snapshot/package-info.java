/**
 * Internal, not API: effective values, their origins, fingerprints and differences.
 */
@NullMarked
package dev.liveconf.snapshot;

import org.jspecify.annotations.NullMarked;
