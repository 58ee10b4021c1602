package dev.liveconf.reload;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.function.SingletonSupplier;

/**
 * Holds the current snapshot. One write of this one reference commits all types.
 */
public final class Generations {

	private final Application application;

	private final Map<String, Map<ConfigurationPropertyName, Object>> firstRandomValues = new ConcurrentHashMap<>();

	private final Map<PropertiesType, Object> proxied = new ConcurrentHashMap<>();

	private final Map<PropertiesType, LiveHandle<Object>> handles = new HashMap<>();

	private final Supplier<DefaultConfigSnapshot> first = SingletonSupplier.of(this::createFirst);

	private volatile @Nullable DefaultConfigSnapshot current;

	private volatile boolean beansAreRebound;

	public Generations(Application application) {
		this.application = application;
	}

	public DefaultConfigSnapshot current() {
		DefaultConfigSnapshot current = this.current;
		return (current != null) ? current : this.first.get();
	}

	DefaultConfigSnapshot first() {
		return this.first.get();
	}

	/**
	 * Commit a snapshot. While the handles have no shortcut they read {@code current}, so
	 * no reader can see the old generation once another has seen the new.
	 */
	synchronized void publish(DefaultConfigSnapshot snapshot) {
		this.handles.values().forEach(LiveHandle::forget);
		this.current = snapshot;
		this.handles.values().forEach((handle) -> handle.remember(snapshot));
	}

	/**
	 * Return the one handle of a type, whose instance must exist.
	 */
	synchronized LiveHandle<Object> handle(PropertiesType type, ReloadListeners listeners) {
		LiveHandle<Object> handle = this.handles.computeIfAbsent(type,
				(absent) -> new LiveHandle<>(this, type, listeners));
		handle.remember(current());
		return handle;
	}

	/**
	 * Publish copies of JavaBeans from the start, because other code changes the beans.
	 */
	public void keepApartFromBeans() {
		this.beansAreRebound = true;
	}

	/**
	 * Return where to note the draws of Boot's own binding at a prefix.
	 */
	Map<ConfigurationPropertyName, Object> firstRandomValues(String prefixId) {
		return this.firstRandomValues.computeIfAbsent(prefixId, (id) -> new ConcurrentHashMap<>());
	}

	/**
	 * Note the real bean of a type whose name will give a proxy.
	 */
	void setProxied(PropertiesType type, Object bean) {
		this.proxied.putIfAbsent(type, bean);
	}

	private DefaultConfigSnapshot createFirst() {
		PropertiesInstance[] instances = this.application.types()
			.stream()
			.map((type) -> new PropertiesInstance(() -> firstInstance(type), firstRandomValues(type.prefixId())))
			.toArray(PropertiesInstance[]::new);
		Supplier<EffectiveValues> values = SingletonSupplier
			.of(() -> this.application.valuesOf(this.application.configData()));
		DefaultConfigSnapshot first = new DefaultConfigSnapshot(1, values, this.application, instances,
				Collections.emptySortedMap());
		this.current = first;
		return first;
	}

	private Object firstInstance(PropertiesType type) {
		Object real = this.proxied.get(type);
		Object bean = (real != null) ? real : this.application.context().getBeanFactory().getBean(type.beanName());
		real = this.proxied.get(type);
		if (real != null) {
			return real;
		}
		boolean mutable = !type.isValueObject() && this.application.instantiator().obstacle(type) == null;
		return (this.beansAreRebound && mutable) ? this.application.instantiator().copyOf(type, bean) : bean;
	}

}
