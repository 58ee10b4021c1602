package dev.liveconf;

/**
 * Ends a listener or an override.
 */
@FunctionalInterface
public interface Subscription extends AutoCloseable {

	/**
	 * End the subscription. This throws nothing, and a second call does nothing.
	 */
	@Override
	void close();

}
