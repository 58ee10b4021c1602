package dev.liveconf.reload;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import dev.liveconf.model.type.PropertiesType;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Live} of one properties type.
 */
final class LiveHandle<T> implements Live<T> {

	private final Generations generations;

	private final PropertiesType type;

	private final ReloadListeners listeners;

	/**
	 * A shortcut to the current instance, which is {@code null} during a commit.
	 */
	private volatile @Nullable Object instance;

	LiveHandle(Generations generations, PropertiesType type, ReloadListeners listeners) {
		this.generations = generations;
		this.type = type;
		this.listeners = listeners;
	}

	/**
	 * Make a type live, and return its handle.
	 */
	static Live<Object> of(ConfigReloader reloader, PropertiesType type) {
		reloader.generations().current().get(type);
		String obstacle = reloader.application().instantiator().obstacle(type);
		if (obstacle != null && !type.isLive()) {
			LogFactory.getLog(LiveConfig.class)
				.warn(type + " cannot be rebuilt, because " + obstacle
						+ ". It keeps its start-up values, and changes to its keys need a restart.");
		}
		type.markLive();
		return reloader.generations().handle(type, reloader.listeners());
	}

	void forget() {
		this.instance = null;
	}

	void remember(DefaultConfigSnapshot snapshot) {
		this.instance = snapshot.get(this.type);
	}

	@Override
	@SuppressWarnings("unchecked")
	public T get() {
		Object instance = this.instance;
		return (T) ((instance != null) ? instance : this.generations.current().get(this.type));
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
