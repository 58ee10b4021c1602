package dev.liveconf.reload.live;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.CurrentInstance;
import dev.liveconf.reload.generation.Generations;

/**
 * The {@link Live} of one properties type, bean or value.
 */
final class LiveHandle<T> extends CurrentInstance implements Live<T> {

	private final Generations generations;

	private final ReloadListeners listeners;

	private final String description;

	LiveHandle(Generations generations, String name, String description, ReloadListeners listeners) {
		super(generations, name);
		this.generations = generations;
		this.description = description;
		this.listeners = listeners;
	}

	/**
	 * Only a {@code @Value} whose default is null gives null.
	 */
	@Override
	@SuppressWarnings({ "unchecked", "NullAway" })
	public T get() {
		return (T) current();
	}

	@Override
	@SuppressWarnings({ "unchecked", "NullAway" })
	public Subscription onChange(BiConsumer<T, T> listener) {
		return this.listeners.follow(name(), (BiConsumer<Object, Object>) Objects.requireNonNull(listener));
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return new DerivedLive<>(this, derive, this.listeners, this.generations);
	}

	@Override
	public String toString() {
		return "Live " + this.description;
	}

}
