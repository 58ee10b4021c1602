/**
 * Internal: the handles and proxies through which the application follows reloads.
 */
@NullMarked
package dev.liveconf.reload.live;

import org.jspecify.annotations.NullMarked;
