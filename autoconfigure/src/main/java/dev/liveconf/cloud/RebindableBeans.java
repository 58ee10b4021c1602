package dev.liveconf.cloud;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.cloud.context.properties.ConfigurationPropertiesBeans;

/**
 * The beans that Spring Cloud may rebind in place. A {@link Reloadable} one is not among
 * them, and for the others liveconf publishes copies.
 */
public final class RebindableBeans extends ConfigurationPropertiesBeans implements StartupOnly {

	private final Supplier<PropertiesTypes> types;

	private final SingletonBeanRegistry singletons;

	private final Supplier<EffectiveValues> inForce;

	private final Map<String, EffectiveValues> rebound = new ConcurrentHashMap<>();

	public RebindableBeans(Supplier<PropertiesTypes> types, SingletonBeanRegistry singletons,
			Supplier<EffectiveValues> inForce) {
		this.inForce = inForce;
		this.types = types;
		this.singletons = singletons;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		PropertiesType type = this.types.get().ofBean(beanName);
		return (type != null && type.isReloadable()) ? bean : super.postProcessBeforeInitialization(bean, beanName);
	}

	/**
	 * Spring Cloud rebinds a bean by initializing it again, when it is a singleton
	 * already.
	 */
	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (this.singletons.containsSingleton(beanName) && this.types.get().ofBean(beanName) != null) {
			this.rebound.put(beanName, this.inForce.get());
		}
		return bean;
	}

	/**
	 * Return the beans that have been rebound since the last call, with their values.
	 */
	Map<String, EffectiveValues> takeRebound() {
		Map<String, EffectiveValues> taken = Map.copyOf(this.rebound);
		taken.forEach(this.rebound::remove);
		return taken;
	}

}
