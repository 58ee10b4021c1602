/**
 * Internal: what the executors, pools and meters of Spring and other libraries need when
 * a {@code @Reloadable} bean is replaced.
 */
@NullMarked
package dev.liveconf.reload.library;

import org.jspecify.annotations.NullMarked;
