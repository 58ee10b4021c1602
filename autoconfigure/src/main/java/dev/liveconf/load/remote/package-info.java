/**
 * Internal: imports that must be polled: documents over HTTP, and other libraries'
 * imports.
 */
@NullMarked
package dev.liveconf.load.remote;

import org.jspecify.annotations.NullMarked;
