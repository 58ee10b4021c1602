package dev.liveconf.reload.generation;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.function.SingletonSupplier;

/**
 * Builds generation 1, whose instances are the beans that Boot bound at start-up.
 */
public final class FirstGeneration {

	private final BeanFactory beanFactory;

	private final Supplier<PropertiesTypes> types;

	private final Supplier<EffectiveValues> values;

	private final PropertiesInstantiator instantiator;

	private final Map<String, Map<ConfigurationPropertyName, Object>> randomValues = new ConcurrentHashMap<>();

	private final Map<PropertiesType, Object> proxied = new ConcurrentHashMap<>();

	private volatile boolean beansAreRebound;

	public FirstGeneration(BeanFactory beanFactory, Supplier<PropertiesTypes> types, Supplier<EffectiveValues> values,
			PropertiesInstantiator instantiator) {
		this.beanFactory = beanFactory;
		this.types = types;
		this.values = values;
		this.instantiator = instantiator;
	}

	/**
	 * Use copies of JavaBeans, because other code changes the beans.
	 */
	public void keepApartFromBeans() {
		this.beansAreRebound = true;
	}

	/**
	 * Return where to note what Boot bound the placeholders under a prefix to.
	 */
	public Map<ConfigurationPropertyName, Object> randomValues(String prefixId) {
		return this.randomValues.computeIfAbsent(prefixId, (id) -> new ConcurrentHashMap<>());
	}

	/**
	 * Note the real bean of a type whose name will give a proxy.
	 */
	public void setProxied(PropertiesType type, Object bean) {
		this.proxied.putIfAbsent(type, bean);
	}

	DefaultConfigSnapshot createSnapshot() {
		PropertiesTypes types = this.types.get();
		PropertiesInstance[] instances = types.stream()
			.map((type) -> new PropertiesInstance(() -> instanceOf(type), randomValues(type.prefixId())))
			.toArray(PropertiesInstance[]::new);
		return new DefaultConfigSnapshot(1, SingletonSupplier.of(this.values), types, instances,
				Collections.emptySortedMap());
	}

	private Object instanceOf(PropertiesType type) {
		Object bean = this.proxied.get(type);
		if (bean == null) {
			bean = this.beanFactory.getBean(type.beanName());
		}
		// Creating the bean may have put a proxy in its place just now.
		Object target = this.proxied.get(type);
		if (target != null) {
			return target;
		}
		boolean mutable = !type.isValueObject() && this.instantiator.whyNotRebuildable(type) == null;
		return (this.beansAreRebound && mutable) ? this.instantiator.copyOf(type, bean) : bean;
	}

}
