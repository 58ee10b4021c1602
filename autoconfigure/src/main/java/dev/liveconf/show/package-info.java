/**
 * Internal: the data that the endpoint and the commands show.
 */
@NullMarked
package dev.liveconf.show;

import org.jspecify.annotations.NullMarked;
