/**
 * Internal: a problem in its final words, and a report of several.
 */
@NullMarked
package dev.liveconf.core.report;

import org.jspecify.annotations.NullMarked;
