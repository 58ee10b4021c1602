/**
 * Reading config files. {@link dev.liveconf.format.ConfigFormat},
 * {@link dev.liveconf.format.ConfigInput}, {@link dev.liveconf.format.ConfigNode} and
 * {@link dev.liveconf.format.Position} are the supported SPI for adding a format.
 * Everything else here and in the subpackages is internal.
 */
@NullMarked
package dev.liveconf.format;

import org.jspecify.annotations.NullMarked;
