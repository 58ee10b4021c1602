/**
 * Internal: the proxies that send each call to the instance in force.
 */
@NullMarked
package dev.liveconf.reload.proxy;

import org.jspecify.annotations.NullMarked;
