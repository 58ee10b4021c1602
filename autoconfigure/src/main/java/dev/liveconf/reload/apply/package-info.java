/**
 * Internal: the participants that apply keys to what is already running.
 */
@NullMarked
package dev.liveconf.reload.apply;

import org.jspecify.annotations.NullMarked;
