/**
 * Internal: reading, writing and editing INI.
 */
@NullMarked
package dev.liveconf.format.ini;

import org.jspecify.annotations.NullMarked;
