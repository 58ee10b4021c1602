package dev.liveconf.cloud;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.cloud.context.properties.ConfigurationPropertiesBeans;

/**
 * The beans that Spring Cloud may rebind in place. A {@link Reloadable} one is not among
 * them, and for the others liveconf publishes copies.
 */
public final class RebindableBeans extends ConfigurationPropertiesBeans implements StartupOnly {

	private final Supplier<PropertiesTypes> types;

	public RebindableBeans(Supplier<PropertiesTypes> types) {
		this.types = types;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		PropertiesType type = this.types.get().ofBean(beanName);
		return (type != null && type.isReloadable()) ? bean : super.postProcessBeforeInitialization(bean, beanName);
	}

}
