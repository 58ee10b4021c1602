package dev.liveconf.compatibility.shape;

/**
 * Uses an application, and tells what it saw. It must see the same each time, until
 * something changes.
 */
public interface Observed {

	Object observe(App app) throws Exception;

}
