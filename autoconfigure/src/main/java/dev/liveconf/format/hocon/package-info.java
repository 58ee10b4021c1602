/**
 * Internal, not API: HOCON, when Lightbend Config is on the class path.
 */
@NullMarked
package dev.liveconf.format.hocon;

import org.jspecify.annotations.NullMarked;
