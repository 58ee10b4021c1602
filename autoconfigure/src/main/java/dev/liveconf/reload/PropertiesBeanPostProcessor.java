package dev.liveconf.reload;

import dev.liveconf.Reloadable;
import dev.liveconf.model.type.PropertiesType;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;

/**
 * Sees each properties bean just before Boot binds it, to note how to build it again, and
 * puts a proxy in place of a {@link Reloadable} one.
 */
public final class PropertiesBeanPostProcessor implements BeanPostProcessor, PriorityOrdered {

	private final ConfigReloader reloader;

	public PropertiesBeanPostProcessor(ConfigReloader reloader) {
		this.reloader = reloader;
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		PropertiesType type = this.reloader.application().types().ofBean(beanName);
		if (type != null) {
			this.reloader.application().instantiator().capture(type, bean);
		}
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		PropertiesType type = this.reloader.application().types().ofBean(beanName);
		if (type == null || !type.isReloadable()) {
			return bean;
		}
		ReloadableProxy.check(bean.getClass());
		this.reloader.generations().setProxied(type, bean);
		return ReloadableProxy.create(bean.getClass(), LiveHandle.of(this.reloader, type));
	}

}
