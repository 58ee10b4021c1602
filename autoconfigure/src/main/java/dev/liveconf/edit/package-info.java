/**
 * Internal: writing config files, and changing one key in them. Whatever is written is
 * first read back, and refused unless it means what was asked for.
 */
@NullMarked
package dev.liveconf.edit;

import org.jspecify.annotations.NullMarked;
