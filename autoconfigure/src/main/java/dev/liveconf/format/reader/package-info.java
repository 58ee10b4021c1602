/**
 * Internal: what the readers of several formats share.
 */
@NullMarked
package dev.liveconf.format.reader;

import org.jspecify.annotations.NullMarked;
