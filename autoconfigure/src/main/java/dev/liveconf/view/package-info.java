/**
 * Internal, not API: what the endpoint and the commands show, as plain data.
 */
@NullMarked
package dev.liveconf.view;

import org.jspecify.annotations.NullMarked;
