/**
 * Internal: what one pass of Boot over the config data has read, and looked for.
 */
@NullMarked
package dev.liveconf.load.session;

import org.jspecify.annotations.NullMarked;
