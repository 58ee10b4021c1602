/**
 * Internal: the snapshots, and which one is current.
 */
@NullMarked
package dev.liveconf.reload.generation;

import org.jspecify.annotations.NullMarked;
