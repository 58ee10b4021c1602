/**
 * Internal: running Boot's config data processing, at start-up and again.
 */
@NullMarked
package dev.liveconf.load.configdata;

import org.jspecify.annotations.NullMarked;
