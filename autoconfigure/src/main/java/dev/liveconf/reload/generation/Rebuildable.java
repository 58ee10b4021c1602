package dev.liveconf.reload.generation;

import dev.liveconf.Reloadable;
import dev.liveconf.model.usage.BeanInputs;
import org.jspecify.annotations.Nullable;

/**
 * Something besides a properties type that has an instance in each generation: a
 * {@link Reloadable} bean, or the value behind a {@code @Value Live<T>}.
 */
public interface Rebuildable {

	/**
	 * Return the name that tells it from all others, and from the properties beans.
	 */
	String name();

	/**
	 * Return how a message names it.
	 */
	String description();

	/**
	 * Return the instance that it has until a reload replaces it.
	 */
	Instance first();

	/**
	 * Build another instance from what this thread sees. It does nothing by itself until
	 * it is put in force.
	 * @param inputs gets what it reads, also if it fails
	 */
	Instance build(BeanInputs inputs, Instance running);

	/**
	 * Hand over from one instance to the next, which readers get by now.
	 */
	default void replace(Instance next) {
	}

	/**
	 * Release an instance that will never be in force.
	 */
	default void discard(Instance instance) {
	}

	/**
	 * One instance.
	 *
	 * @param value what readers get
	 * @param inputs what it was built from
	 */
	record Instance(@Nullable Object value, BeanInputs inputs) {
	}

}
