package dev.liveconf.reload.library;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.reload.bean.InstanceHandler;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Finds the handlers for the libraries that are present.
 */
public final class InstanceHandlers {

	private InstanceHandlers() {
	}

	/**
	 * Return the handlers. This must come before the meter registries are created.
	 */
	public static List<InstanceHandler> of(ConfigurableListableBeanFactory beanFactory, Generations generations,
			InstanceHandler clients) {
		boolean pools = BeanClasses.isPresent("org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata");
		boolean hikari = BeanClasses.isPresent("com.zaxxer.hikari.HikariDataSource");
		List<InstanceHandler> handlers = new ArrayList<>(
				List.of(clients, new ExecutorHandler(), new UnclosedResources(beanFactory, generations)));
		if (pools) {
			handlers.add(new PoolHandler(beanFactory));
		}
		if (hikari) {
			handlers.add(new HikariHandler());
		}
		if (BeanClasses.isPresent("org.springframework.data.redis.core.RedisOperations")) {
			handlers.add(new RedisHandler(beanFactory));
		}
		if (BeanClasses.isPresent("io.micrometer.core.instrument.MeterRegistry")) {
			OwnMeters own = new OwnMeters(beanFactory);
			beanFactory.addBeanPostProcessor(own);
			handlers.add(own);
			handlers.add(new ExecutorMeters(beanFactory));
			if (pools) {
				handlers.add(new PoolMeters(beanFactory));
			}
			if (hikari) {
				handlers.add(new HikariMeters(beanFactory));
			}
			if (BeanClasses.isPresent("org.springframework.boot.cache.metrics.CacheMetricsRegistrar")) {
				handlers.add(new CacheMeters(beanFactory));
			}
		}
		return handlers;
	}

}
