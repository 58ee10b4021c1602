package dev.liveconf;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A {@link Live} that never changes.
 */
record ConstantLive<T>(T value) implements Live<T> {

	@Override
	public T get() {
		return this.value;
	}

	@Override
	public Subscription onChange(BiConsumer<T, T> listener) {
		return () -> {
		};
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return Live.of(derive.apply(this.value));
	}

}
