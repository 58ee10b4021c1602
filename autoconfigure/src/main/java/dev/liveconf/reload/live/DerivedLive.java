package dev.liveconf.reload.live;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.reload.event.ReloadListeners;

/**
 * A value built from another {@link Live}. The first reader after a change builds it, so
 * it is never older than its source and needs no subscription to be closed.
 */
final class DerivedLive<S, T> implements Live<T> {

	private final Live<S> source;

	private final Function<S, T> derive;

	private final ReloadListeners listeners;

	private volatile Pair<S, T> latest;

	DerivedLive(Live<S> source, Function<S, T> derive, ReloadListeners listeners) {
		this.source = source;
		this.derive = derive;
		this.listeners = listeners;
		S value = source.get();
		this.latest = new Pair<>(value, derive.apply(value));
	}

	@Override
	public T get() {
		Pair<S, T> latest = this.latest;
		return (latest.source() == this.source.get()) ? latest.value() : rebuild().value();
	}

	private synchronized Pair<S, T> rebuild() {
		S value = this.source.get();
		if (this.latest.source() != value) {
			this.latest = new Pair<>(value, deriveOr(value, this.latest.value()));
		}
		return this.latest;
	}

	private T deriveOr(S value, T fallback) {
		try {
			return this.derive.apply(value);
		}
		catch (RuntimeException ex) {
			this.listeners.report("Cannot derive a value from the new configuration, so the last one stays", ex);
			return fallback;
		}
	}

	@Override
	public Subscription onChange(BiConsumer<T, T> listener) {
		AtomicReference<T> delivered = new AtomicReference<>(get());
		return this.source.onChange((ignored, value) -> {
			T former = Objects.requireNonNull(delivered.get());
			Pair<S, T> latest = rebuild();
			T next = (latest.source() == value) ? latest.value() : deriveOr(value, former);
			delivered.set(next);
			if (!Objects.equals(former, next)) {
				listener.accept(former, next);
			}
		});
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return new DerivedLive<>(this, derive, this.listeners);
	}

	private record Pair<S, T>(S source, T value) {

	}

}
