package dev.liveconf.reload.live;

import dev.liveconf.Reloadable;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.reload.generation.PropertiesInstances;

import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;

/**
 * Sees each properties bean as soon as it exists, to note how to build it again, and puts
 * a proxy in place of a {@link Reloadable} one.
 */
public final class PropertiesBeanPostProcessor
		implements InstantiationAwareBeanPostProcessor, PriorityOrdered, StartupOnly {

	private final LiveHandles handles;

	private final PropertiesInstantiator instantiator;

	private final PropertiesInstances instances;

	public PropertiesBeanPostProcessor(LiveHandles handles, PropertiesInstantiator instantiator,
			PropertiesInstances instances) {
		this.handles = handles;
		this.instantiator = instantiator;
		this.instances = instances;
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public boolean postProcessAfterInstantiation(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type != null && !type.isValueObject()) {
			this.handles.types().refine(type, bean);
			this.instantiator.capture(type, bean);
			BeanCreation creation = BeanCreation.current();
			if (creation != null && type.factoryMethod() != null) {
				creation.factoryReturned();
			}
		}
		return true;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type == null || !type.isReloadable()) {
			return bean;
		}
		Class<?> beanClass = ClassUtils.getUserClass(bean);
		ReloadableProxy.check(beanClass);
		this.instances.setProxied(type, bean);
		return ReloadableProxy.ofProperties(beanClass, this.handles.get(type));
	}

}
