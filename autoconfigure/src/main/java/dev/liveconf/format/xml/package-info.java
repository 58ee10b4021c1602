/**
 * Internal: reading and writing XML whose elements are keys.
 */
@NullMarked
package dev.liveconf.format.xml;

import org.jspecify.annotations.NullMarked;
