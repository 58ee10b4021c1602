/**
 * Internal: reading, writing and editing JSON.
 */
@NullMarked
package dev.liveconf.format.json;

import org.jspecify.annotations.NullMarked;
