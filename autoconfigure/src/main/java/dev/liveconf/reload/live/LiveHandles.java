package dev.liveconf.reload.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.reload.bean.ReloadableBeans;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;

/**
 * Hands out the one {@link Live} of each properties type, reloadable bean and value of a
 * context. A properties type is <em>live</em> from its first handle on: each edit of its
 * keys then builds a new instance before the commit. Any thread that creates a bean may
 * call.
 */
public final class LiveHandles {

	public static final String BEAN_NAME = "liveconfHandles";

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final Map<PropertiesType, Live<Object>> handles = new HashMap<>();

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final Generations generations;

	private final ReloadListeners listeners;

	private final ReloadableBeans beans;

	private final CreationLog creations;

	private final RunningEnvironment environment;

	private final Map<List<Object>, Live<Object>> values = new ConcurrentHashMap<>();

	private final Map<String, Live<Object>> beanHandles = new ConcurrentHashMap<>();

	private final AtomicInteger valueCount = new AtomicInteger();

	public LiveHandles(Supplier<PropertiesTypes> types, PropertiesInstantiator instantiator, Generations generations,
			ReloadListeners listeners, ReloadableBeans beans, CreationLog creations, RunningEnvironment environment) {
		this.environment = environment;
		this.beans = beans;
		this.creations = creations;
		this.types = types;
		this.instantiator = instantiator;
		this.generations = generations;
		this.listeners = listeners;
	}

	/**
	 * Return the type behind a bean, which may be a scoped proxy.
	 */
	@Nullable PropertiesType typeOf(String beanName) {
		PropertiesType type = types().ofBean(beanName);
		if (type == null) {
			type = types().ofBean(ScopedProxyUtils.getTargetBeanName(beanName));
		}
		return (type != null && !type.isFactoryBean()) ? type : null;
	}

	/**
	 * Return the handle to inject for a bean that has the annotation.
	 * @param bean what the container has under that name, which is all there is if it
	 * stays an ordinary bean, or a test has replaced it
	 */
	Live<Object> ofBean(String beanName, Object bean) {
		if (!this.beans.exists(beanName)) {
			return Live.of(bean);
		}
		return this.beanHandles.computeIfAbsent(beanName, (absent) -> {
			LiveHandle<Object> handle = new LiveHandle<>(this.generations, beanName, "the bean '" + beanName + "'",
					this.listeners);
			this.generations.track(handle);
			return handle;
		});
	}

	/**
	 * Return whether a bean can stand behind a handle.
	 */
	boolean hasHandle(String beanName) {
		return typeOf(beanName) != null || this.beans.isAnnotated(beanName);
	}

	/**
	 * Return whether a type can give a new instance to a bean that takes it plainly.
	 */
	boolean canRebuild(PropertiesType type) {
		return !type.isReloadable() && this.instantiator.whyNotRebuildable(type) == null;
	}

	/**
	 * Return the handle for a {@code @Value Live<T>}. Injection points that are alike
	 * share one, so that prototypes add none.
	 */
	Live<Object> ofValue(String expression, DependencyDescriptor descriptor,
			ConfigurableListableBeanFactory beanFactory) {
		List<Object> key = List.of(expression, descriptor.getResolvableType().toString(),
				Set.of(descriptor.getAnnotations()));
		Live<Object> known = this.values.get(key);
		if (known != null) {
			return known;
		}
		ValueInstance value = ValueInstance.first("value#" + this.valueCount.incrementAndGet(), expression, descriptor,
				beanFactory, this.creations, this.environment);
		return this.values.computeIfAbsent(key, (absent) -> {
			LiveHandle<Object> handle = new LiveHandle<>(this.generations, value.name(), value.description(),
					this.listeners);
			this.generations.add(value);
			this.generations.track(handle);
			return handle;
		});
	}

	Generations generations() {
		return this.generations;
	}

	PropertiesTypes types() {
		return this.types.get();
	}

	/**
	 * Make a type live, and return its handle. This creates its bean if need be.
	 */
	Live<Object> get(PropertiesType type) {
		this.generations.current().get(type.beanName());
		return register(type);
	}

	private synchronized Live<Object> register(PropertiesType type) {
		Live<Object> known = this.handles.get(type);
		if (known != null) {
			return known;
		}
		String reason = this.instantiator.whyNotRebuildable(type);
		if (reason != null && !type.isLive()) {
			logger.warn(type + " cannot be rebuilt, because " + reason
					+ ". It keeps its start-up values, and changes to its keys need a restart.");
		}
		type.markLive();
		LiveHandle<Object> handle = new LiveHandle<>(this.generations, type.beanName(), type.toString(),
				this.listeners);
		this.generations.track(handle);
		this.handles.put(type, handle);
		return handle;
	}

}
