/**
 * Internal, not API: noticing that config data has changed.
 */
@NullMarked
package dev.liveconf.watch;

import org.jspecify.annotations.NullMarked;
