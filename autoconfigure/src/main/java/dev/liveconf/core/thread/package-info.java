/**
 * Internal: liveconf's background threads.
 */
@NullMarked
package dev.liveconf.core.thread;

import org.jspecify.annotations.NullMarked;
