/**
 * Internal: living with Spring Cloud Context.
 */
@NullMarked
package dev.liveconf.cloud;

import org.jspecify.annotations.NullMarked;
