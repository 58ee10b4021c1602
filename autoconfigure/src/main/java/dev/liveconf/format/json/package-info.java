/**
 * Internal, not API: JSON.
 */
@NullMarked
package dev.liveconf.format.json;

import org.jspecify.annotations.NullMarked;
