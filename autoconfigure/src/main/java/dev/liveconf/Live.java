package dev.liveconf;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The current value of a {@code @ConfigurationProperties} type, a {@link Reloadable} bean
 * or a {@code @Value}. Inject {@code Live<T>} in place of {@code T} to follow reloads.
 * <p>
 * Instances are safe to share between threads. Call {@link #get()} once for a unit of
 * work: two calls may straddle a reload.
 *
 * @param <T> the type of the value
 */
public interface Live<T> extends Supplier<T> {

	/**
	 * Return the current instance. Reloads replace it and never change it, and neither
	 * should the caller.
	 * @return the current instance
	 */
	@Override
	T get();

	/**
	 * Call a listener with the old and the new instance after each reload that replaces
	 * it. Calls to one listener never overlap and come in generation order, on a
	 * background thread. What a listener throws is logged.
	 * @param listener takes the old and the new instance
	 * @return a handle that ends the calls
	 */
	Subscription onChange(BiConsumer<T, T> listener);

	/**
	 * Derive a value that is built now, and again on the first use after each change to
	 * an input that does not equal the last. If a later call of the function throws, that
	 * is logged and the last value stays.
	 * @param <R> the type of the derived value
	 * @param derive builds the derived value
	 * @return the derived value
	 */
	<R> Live<R> map(Function<T, R> derive);

	/**
	 * Return a value that never changes, for unit tests.
	 * @param <T> the type of the value
	 * @param value the value
	 * @return the constant
	 */
	static <T> Live<T> of(T value) {
		return new ConstantLive<>(Objects.requireNonNull(value, "'value' must not be null"));
	}

}
