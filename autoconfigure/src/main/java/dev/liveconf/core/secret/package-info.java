/**
 * Internal: what counts as secret, and taking it out of text.
 */
@NullMarked
package dev.liveconf.core.secret;

import org.jspecify.annotations.NullMarked;
