package dev.liveconf.reload.bean;

import dev.liveconf.Reloadable;
import dev.liveconf.Subscription;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * Knows what one kind of {@link Reloadable} bean needs when an instance is replaced, such
 * as an executor or a connection pool, or one with meters. Each handler is asked about
 * every bean, and passes over those of other types.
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

	/**
	 * Note a bean's first instance, which is in force.
	 */
	default void created(CreatedBean first) {
	}

	/**
	 * Get ready for a successor to be built.
	 * @param inputs tell the successor from all other instances
	 * @return what is closed when the build has ended, however it did
	 */
	default Subscription building(CreatedBean current, BeanInputs inputs) {
		return () -> {
		};
	}

	/**
	 * Return whether a bean's definition still fits other values. If it does not, the
	 * bean keeps its instance.
	 * @param beanName the bean's name
	 * @param values the values
	 * @return whether it can be built from them
	 */
	default boolean canFollow(String beanName, EffectiveValues values) {
		return true;
	}

	/**
	 * Try a successor out before the commit. An exception rejects the edit.
	 * @param next the successor
	 * @param values the values that it was built from
	 */
	default void check(CreatedBean next, EffectiveValues values) {
	}

	/**
	 * Return what will not be as after a cold start with a new instance, if anything, in
	 * words that go on from the bean's name. Its keys then need a restart.
	 * @param next the instance in force
	 * @return the words, or {@code null}
	 */
	default @Nullable String shortfallOf(CreatedBean next) {
		return null;
	}

	/**
	 * Move what is connected through the former instance to the next, which has started.
	 * An exception is reported as a change that could not be applied.
	 * @param next the instance in force
	 */
	default void started(CreatedBean next) {
	}

	/**
	 * Have whatever showed the former instance show the next, which is in force by now.
	 */
	default void replaced(CreatedBean former, CreatedBean next) {
	}

	/**
	 * Get ready for an instance that is not in force to be destroyed.
	 */
	default void destroying(CreatedBean other, CreatedBean current) {
	}

	/**
	 * Put back what destroying another instance has taken from the one in force. They may
	 * have had a registration under the same name.
	 */
	default void destroyed(CreatedBean other, CreatedBean current) {
	}

}
