/**
 * Internal: Java properties, which Boot reads: its errors, and writing and editing it.
 */
@NullMarked
package dev.liveconf.format.properties;

import org.jspecify.annotations.NullMarked;
