/**
 * Internal: what bean definitions tell before any bean exists.
 */
@NullMarked
package dev.liveconf.core.bean;

import org.jspecify.annotations.NullMarked;
