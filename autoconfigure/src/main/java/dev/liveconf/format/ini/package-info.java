/**
 * Internal, not API: INI.
 */
@NullMarked
package dev.liveconf.format.ini;

import org.jspecify.annotations.NullMarked;
