/**
 * Internal, not API: the application's properties types, the keys they take, and how to
 * build them again.
 */
@NullMarked
package dev.liveconf.binding;

import org.jspecify.annotations.NullMarked;
