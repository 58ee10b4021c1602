package dev.liveconf.model.usage;

/**
 * A reader that stays with one instance of something that follows, or with what it took
 * from that instance.
 *
 * @param reader the reader, which does not follow
 * @param keys the keys that it reads in this way
 */
public record InstanceHolder(KeyReader reader, InstanceKeys keys) {

}
