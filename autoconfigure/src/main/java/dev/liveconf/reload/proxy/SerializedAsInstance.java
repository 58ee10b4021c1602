package dev.liveconf.reload.proxy;

/**
 * Has Java's serialization write the instance in force in place of its proxy. It is
 * public for generated code.
 */
public interface SerializedAsInstance {

	Object writeReplace();

}
