/**
 * Internal, not API: finding problems and wording them.
 */
@NullMarked
package dev.liveconf.problem;

import org.jspecify.annotations.NullMarked;
