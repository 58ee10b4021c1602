/**
 * Internal, not API: config files as they were read, and the keys in them.
 */
@NullMarked
package dev.liveconf.source;

import org.jspecify.annotations.NullMarked;
