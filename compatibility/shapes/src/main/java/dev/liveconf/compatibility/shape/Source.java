package dev.liveconf.compatibility.shape;

/**
 * A bean that tells a value.
 */
public interface Source {

	String get();

}
