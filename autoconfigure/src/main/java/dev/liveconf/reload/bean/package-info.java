/**
 * Internal: the instances of {@code @Reloadable} beans, from their creation to their
 * destruction.
 */
@NullMarked
package dev.liveconf.reload.bean;

import org.jspecify.annotations.NullMarked;
