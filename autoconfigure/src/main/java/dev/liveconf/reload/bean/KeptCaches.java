package dev.liveconf.reload.bean;

import java.util.Set;

import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.Holder;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/**
 * Finds the application's beans that keep a cache of a manager. They often take it at its
 * first use, on a thread that nobody watches.
 */
final class KeptCaches {

	private KeptCaches() {
	}

	static void find(Object instance, InstanceHolders holders, BeanServices services) {
		if (!(instance instanceof CacheManager)) {
			return;
		}
		Set<Object> parts = HeldObjects.of(instance);
		ConfigurableListableBeanFactory beanFactory = services.beanFactory();
		for (String name : beanFactory.getSingletonNames()) {
			Object singleton = beanFactory.getSingleton(name);
			if (singleton == null || !services.application().contains(singleton.getClass())
					|| ReloadableDefinitions.of(beanFactory).contains(name)) {
				continue;
			}
			for (Object held : HeldObjects.of(singleton)) {
				if (held instanceof Cache && parts.contains(held)) {
					holders.kept(new Holder(services.describe(name), name), "called getCache()", held);
				}
			}
		}
	}

}
