package dev.liveconf.cloud;

import dev.liveconf.Reloadable;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.reload.ConfigReloader;

import org.springframework.cloud.context.properties.ConfigurationPropertiesBeans;

/**
 * The beans that Spring Cloud may rebind in place. A {@link Reloadable} one is not among
 * them, and for the others liveconf publishes copies.
 */
public final class RebindableBeans extends ConfigurationPropertiesBeans {

	private final ConfigReloader reloader;

	public RebindableBeans(ConfigReloader reloader) {
		this.reloader = reloader;
		reloader.generations().keepApartFromBeans();
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		PropertiesType type = this.reloader.application().types().ofBean(beanName);
		return (type != null && type.isReloadable()) ? bean : super.postProcessBeforeInitialization(bean, beanName);
	}

}
