/**
 * Internal: reading and writing HOCON.
 */
@NullMarked
package dev.liveconf.format.hocon;

import org.jspecify.annotations.NullMarked;
