package dev.liveconf.load.remote;

import java.net.URI;

import org.jspecify.annotations.Nullable;

/**
 * A document from a server, with the address that gave it and its entity tag.
 */
@SuppressWarnings("ArrayRecordComponent")
record RemoteContent(byte[] bytes, String contentType, @Nullable URI address, @Nullable String etag) {

}
