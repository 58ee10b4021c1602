package dev.liveconf.reload;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import dev.liveconf.binding.PropertiesType;
import org.apache.commons.logging.LogFactory;

/**
 * The {@link Live} of one properties type.
 */
final class LiveHandle<T> implements Live<T> {

	private final Generations generations;

	private final int index;

	private final PropertiesType type;

	private final Listeners listeners;

	private LiveHandle(Reloader reloader, PropertiesType type) {
		this.generations = reloader.generations();
		this.index = type.index();
		this.type = type;
		this.listeners = reloader.listeners();
	}

	/**
	 * Make a type live, and return its handle.
	 */
	static Live<Object> of(Reloader reloader, PropertiesType type) {
		reloader.generations().current().prepare(type.index());
		String obstacle = reloader.application().blueprints().obstacle(type);
		if (obstacle != null && !type.isLive()) {
			LogFactory.getLog(LiveConfig.class)
				.warn(type + " cannot be rebuilt, because " + obstacle
						+ ". It keeps its start-up values, and changes to its keys need a restart.");
		}
		type.markLive();
		return new LiveHandle<>(reloader, type);
	}

	@Override
	@SuppressWarnings("unchecked")
	public T get() {
		return (T) this.generations.current().instance(this.index);
	}

	@Override
	@SuppressWarnings("unchecked")
	public Subscription onChange(BiConsumer<T, T> listener) {
		return this.listeners.follow(this.type, (BiConsumer<Object, Object>) Objects.requireNonNull(listener));
	}

	@Override
	public <R> Live<R> map(Function<T, R> derive) {
		return new DerivedLive<>(this, derive, this.listeners);
	}

	@Override
	public String toString() {
		return "Live " + this.type;
	}

}
