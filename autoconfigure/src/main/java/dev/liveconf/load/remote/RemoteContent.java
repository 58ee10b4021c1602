package dev.liveconf.load.remote;

import org.jspecify.annotations.Nullable;

/**
 * A server's answer.
 */
@SuppressWarnings("ArrayRecordComponent")
record RemoteContent(byte[] bytes, String contentType, @Nullable String etag) {

}
