/**
 * Internal: lines of text, and escaping.
 */
@NullMarked
package dev.liveconf.core.text;

import org.jspecify.annotations.NullMarked;
