package dev.liveconf.reload.live;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.Generations;

/**
 * A value built from another {@link Live}. The first reader after a change builds it, so
 * it is never older than its source and needs no subscription to be closed.
 */
final class DerivedLive<S, T> implements Live<T> {

	private final Live<S> source;

	private final Function<S, T> derive;

	private final ReloadListeners listeners;

	private final Generations generations;

	private volatile Pair<S, T> latest;

	DerivedLive(Live<S> source, Function<S, T> derive, ReloadListeners listeners, Generations generations) {
		this.generations = generations;
		this.source = source;
		this.derive = derive;
		this.listeners = listeners;
		S value = withoutKeeping(source);
		this.latest = new Pair<>(value, derive.apply(value));
	}

	/**
	 * A singleton that derives a value or listens to one still follows, though that reads
	 * the source.
	 */
	private <V> V withoutKeeping(Supplier<V> read) {
		BeanCreation creation = BeanCreation.current();
		if (creation == null) {
			return this.generations.unobserved(read);
		}
		return creation.isReloadable() ? read.get() : creation.withoutRecording(read);
	}

	@Override
	public T get() {
		Pair<S, T> latest = this.latest;
		S value = this.source.get();
		if (latest.source() == value) {
			return latest.value();
		}
		// What is derived for a candidate must not take the place of the value in force.
		return this.generations.isPreviewing() ? follow(latest, value).value() : rebuild().value();
	}

	private synchronized Pair<S, T> rebuild() {
		S value = this.source.get();
		if (this.latest.source() != value) {
			this.latest = follow(this.latest, value);
		}
		return this.latest;
	}

	private Pair<S, T> follow(Pair<S, T> latest, S value) {
		return new Pair<>(value,
				Objects.equals(latest.source(), value) ? latest.value() : deriveOr(value, latest.value()));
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
		AtomicReference<Pair<S, T>> delivered = new AtomicReference<>(withoutKeeping(
				() -> this.generations.isPreviewing() ? follow(this.latest, this.source.get()) : rebuild()));
		return this.source.onChange((ignored, value) -> {
			Pair<S, T> before = Objects.requireNonNull(delivered.get());
			Pair<S, T> latest = rebuild();
			Pair<S, T> now = (latest.source() == value) ? latest : follow(before, value);
			delivered.set(now);
			T former = before.value();
			T next = now.value();
			if (!Objects.equals(former, next)) {
				listener.accept(former, next);
			}
		});
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return new DerivedLive<>(this, derive, this.listeners, this.generations);
	}

	private record Pair<S, T>(S source, T value) {

	}

}
