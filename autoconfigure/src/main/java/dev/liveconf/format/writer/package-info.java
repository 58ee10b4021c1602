/**
 * Internal: what the writers and editors of several formats share.
 */
@NullMarked
package dev.liveconf.format.writer;

import org.jspecify.annotations.NullMarked;
