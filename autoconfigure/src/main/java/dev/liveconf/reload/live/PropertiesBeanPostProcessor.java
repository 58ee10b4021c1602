package dev.liveconf.reload.live;

import dev.liveconf.Reloadable;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.reload.generation.FirstGeneration;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;

/**
 * Sees each properties bean just before Boot binds it, to note how to build it again, and
 * puts a proxy in place of a {@link Reloadable} one.
 */
public final class PropertiesBeanPostProcessor implements BeanPostProcessor, PriorityOrdered {

	private final LiveHandles handles;

	private final PropertiesInstantiator instantiator;

	private final FirstGeneration firstGeneration;

	public PropertiesBeanPostProcessor(LiveHandles handles, PropertiesInstantiator instantiator,
			FirstGeneration firstGeneration) {
		this.handles = handles;
		this.instantiator = instantiator;
		this.firstGeneration = firstGeneration;
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type != null) {
			this.instantiator.capture(type, bean);
		}
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type == null || !type.isReloadable()) {
			return bean;
		}
		ReloadableProxy.check(bean.getClass());
		this.firstGeneration.setProxied(type, bean);
		return ReloadableProxy.create(bean.getClass(), this.handles.get(type));
	}

}
