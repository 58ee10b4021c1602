/**
 * Internal: the checks that find problems. They change nothing.
 */
@NullMarked
package dev.liveconf.model.check;

import org.jspecify.annotations.NullMarked;
