package dev.liveconf.reload.live;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.CurrentInstance;
import dev.liveconf.reload.generation.Generations;

/**
 * The {@link Live} of one properties type.
 */
final class LiveHandle<T> extends CurrentInstance implements Live<T> {

	private final ReloadListeners listeners;

	LiveHandle(Generations generations, PropertiesType type, ReloadListeners listeners) {
		super(generations, type);
		this.listeners = listeners;
	}

	@Override
	@SuppressWarnings("unchecked")
	public T get() {
		return (T) current();
	}

	@Override
	@SuppressWarnings("unchecked")
	public Subscription onChange(BiConsumer<T, T> listener) {
		return this.listeners.follow(type(), (BiConsumer<Object, Object>) Objects.requireNonNull(listener));
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return new DerivedLive<>(this, derive, this.listeners);
	}

	@Override
	public String toString() {
		return "Live " + type();
	}

}
