/**
 * Internal: the commands in an application's jar.
 */
@NullMarked
package dev.liveconf.command;

import org.jspecify.annotations.NullMarked;
