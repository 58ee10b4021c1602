/**
 * Internal: the running {@code Environment}, and what it would be with other config data.
 */
@NullMarked
package dev.liveconf.reload.environment;

import org.jspecify.annotations.NullMarked;
