package dev.liveconf.reload.live;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;

/**
 * Hands out the one {@link Live} of each properties type of a context.
 */
public final class LiveHandles {

	public static final String BEAN_NAME = "liveconfHandles";

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final Map<PropertiesType, Live<Object>> handles = new HashMap<>();

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final Generations generations;

	private final ReloadListeners listeners;

	public LiveHandles(Supplier<PropertiesTypes> types, PropertiesInstantiator instantiator, Generations generations,
			ReloadListeners listeners) {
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
		type = (type != null) ? type : types().ofBean(ScopedProxyUtils.getTargetBeanName(beanName));
		return (type != null && !type.isFactoryBean()) ? type : null;
	}

	PropertiesTypes types() {
		return this.types.get();
	}

	/**
	 * Make a type live, and return its handle. This creates its bean if need be.
	 */
	Live<Object> get(PropertiesType type) {
		this.generations.current().get(type);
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
		LiveHandle<Object> handle = new LiveHandle<>(this.generations, type, this.listeners);
		this.generations.track(handle);
		this.handles.put(type, handle);
		return handle;
	}

}
