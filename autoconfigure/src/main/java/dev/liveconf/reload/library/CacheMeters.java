package dev.liveconf.reload.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.binder.MeterBinder;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.cache.metrics.CacheMeterBinderProvider;
import org.springframework.boot.cache.metrics.CacheMetricsRegistrar;
import org.springframework.cache.CacheManager;

/**
 * Has Boot's {@code cache.*} meters show the caches of the manager in force.
 */
record CacheMeters(ConfigurableListableBeanFactory beanFactory) implements InstanceHandler {

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		if (!(former.value() instanceof CacheManager old && next.value() instanceof CacheManager manager)) {
			return;
		}
		MeterRegistry registry = BoundMeters.registryOf(this.beanFactory);
		if (registry != null && this.beanFactory.getBeanProvider(CacheMetricsRegistrar.class).getIfUnique() != null) {
			BoundMeters.remove(binderOf(old, former.beanName()), registry);
			binderOf(manager, next.beanName()).bindTo(registry);
		}
	}

	private MeterBinder binderOf(CacheManager manager, String beanName) {
		List<CacheMeterBinderProvider<?>> providers = new ArrayList<>();
		this.beanFactory.getBeanProvider(CacheMeterBinderProvider.class).orderedStream().forEach(providers::add);
		Tag tag = Tag.of("cache.manager", BoundMeters.tagOf(beanName, "cacheManager"));
		return (registry) -> manager.getCacheNames()
			.stream()
			.map(manager::getCache)
			.filter(Objects::nonNull)
			.forEach((cache) -> new CacheMetricsRegistrar(registry, providers).bindCacheToRegistry(cache, tag));
	}

}
