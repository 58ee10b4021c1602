/**
 * Internal, not API: the one decision on what is secret.
 */
@NullMarked
package dev.liveconf.secret;

import org.jspecify.annotations.NullMarked;
