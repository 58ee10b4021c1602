package dev.liveconf.reload.bean;

import dev.liveconf.Reloadable;

/**
 * Knows what one kind of {@link Reloadable} bean needs when an instance is replaced, such
 * as an executor or a connection pool. Each handler is asked about every bean, and passes
 * over those of other types.
 */
public interface InstanceHandler {

	/**
	 * Return whether a replaced instance still has work that destroying it would lose.
	 * This is asked again and again once {@code liveconf.close-delay} is over, so it must
	 * not block.
	 */
	default boolean isBusy(CreatedBean replaced) {
		return false;
	}

}
