/**
 * Internal: making and binding a new instance of a properties type.
 */
@NullMarked
package dev.liveconf.model.binding;

import org.jspecify.annotations.NullMarked;
