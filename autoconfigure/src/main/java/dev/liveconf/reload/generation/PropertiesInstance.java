package dev.liveconf.reload.generation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

import dev.liveconf.model.binding.RandomValues;
import org.jspecify.annotations.Nullable;

/**
 * The object of one properties type, which generations share until its values change. It
 * may not have been built yet.
 */
public final class PropertiesInstance {

	private final RandomValues randomValues;

	private final AtomicReference<@Nullable Object> value = new AtomicReference<>();

	public PropertiesInstance(RandomValues randomValues) {
		this.randomValues = randomValues;
	}

	public RandomValues randomValues() {
		return this.randomValues;
	}

	/**
	 * Return the object, if it has been built.
	 */
	public @Nullable Object peek() {
		return this.value.get();
	}

	/**
	 * Keep an object unless another thread was faster, and return the one that is kept.
	 * No lock is held while one is built.
	 */
	Object keep(Object built) {
		this.value.compareAndSet(null, built);
		return Objects.requireNonNull(this.value.get());
	}

}
