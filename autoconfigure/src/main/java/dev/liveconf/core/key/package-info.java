/**
 * Internal: property names, their spellings, and patterns for them.
 */
@NullMarked
package dev.liveconf.core.key;

import org.jspecify.annotations.NullMarked;
