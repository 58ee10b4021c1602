/**
 * Internal: the {@code liveconf:} import, and the locations that Boot is given.
 */
@NullMarked
package dev.liveconf.load.location;

import org.jspecify.annotations.NullMarked;
