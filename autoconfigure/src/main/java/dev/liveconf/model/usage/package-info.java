/**
 * Internal: who reads a key, and whether they follow a reload.
 */
@NullMarked
package dev.liveconf.model.usage;

import org.jspecify.annotations.NullMarked;
