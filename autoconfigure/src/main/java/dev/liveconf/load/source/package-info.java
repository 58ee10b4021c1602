/**
 * Internal: the bytes of a config file, its text, and origins and errors in it.
 */
@NullMarked
package dev.liveconf.load.source;

import org.jspecify.annotations.NullMarked;
