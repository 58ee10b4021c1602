/**
 * Internal, not API: building a candidate configuration, committing it, and telling
 * listeners.
 */
@NullMarked
package dev.liveconf.reload;

import org.jspecify.annotations.NullMarked;
