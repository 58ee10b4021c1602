package dev.liveconf.reload.library;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.reload.bean.InstanceHandler;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Finds the handlers for the libraries that are present.
 */
public final class InstanceHandlers {

	private InstanceHandlers() {
	}

	public static List<InstanceHandler> of(ConfigurableListableBeanFactory beanFactory) {
		List<InstanceHandler> handlers = new ArrayList<>(List.of(new ExecutorHandler()));
		if (isPresent("org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata")) {
			handlers.add(new PoolHandler(beanFactory));
		}
		if (isPresent("com.zaxxer.hikari.HikariDataSource")) {
			handlers.add(new HikariHandler());
		}
		return handlers;
	}

	private static boolean isPresent(String className) {
		return ClassUtils.isPresent(className, InstanceHandlers.class.getClassLoader());
	}

}
