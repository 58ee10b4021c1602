package dev.liveconf.model.usage;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * Applies some keys to something that is already running, as a participant or an entry of
 * {@code liveconf.apply} does. In the report it takes the place of the readers that set
 * that thing up: properties types, libraries and start-up. One that is turned off only
 * gives them a hint. liveconf's own remote imports are one too, for the keys that each
 * poll reads. Any thread may ask.
 */
public interface KeyApplier {

	/**
	 * Return its name as a reader.
	 */
	String name();

	/**
	 * Return whether it puts a change of a key into effect.
	 * @param id the key's {@link KeyId id}
	 */
	boolean applies(KeyId id);

	/**
	 * Return whether it puts a change of one annotation's placeholders into effect.
	 */
	default boolean applies(PlaceholderSite site) {
		return false;
	}

	/**
	 * Return whether it also keeps one of the application's own beans up to date.
	 */
	default boolean updates(String beanName) {
		return false;
	}

	/**
	 * Return how to turn it on, if it is off.
	 */
	default @Nullable String hintToEnable() {
		return null;
	}

	/**
	 * Return whether it stands for the beans of every library, and not only for those
	 * that it {@link #updates}.
	 * @return whether it does
	 */
	default boolean standsForLibraries() {
		return true;
	}

	/**
	 * Return what it stays with, if it cannot follow.
	 * @param values the configuration in question
	 * @return what it holds, or {@code null} if it follows
	 */
	default @Nullable HeldValue held(EffectiveValues values) {
		return null;
	}

}
