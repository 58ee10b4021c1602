/**
 * A small shop that uses liveconf as any application would.
 */
@NullMarked
package dev.liveconf.sample;

import org.jspecify.annotations.NullMarked;
