/**
 * Internal: the properties types, and the keys that they take.
 */
@NullMarked
package dev.liveconf.model.type;

import org.jspecify.annotations.NullMarked;
