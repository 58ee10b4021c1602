/** Reads byte code, to tell what running it would do. */
@NullMarked
package dev.liveconf.model.code;

import org.jspecify.annotations.NullMarked;
