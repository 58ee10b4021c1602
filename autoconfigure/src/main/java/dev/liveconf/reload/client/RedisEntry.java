package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.reload.apply.Apply;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;

/**
 * Boot's Redis connection factory.
 */
final class RedisEntry extends ClientEntry {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final String PREFIX = "spring.data.redis.";

	RedisEntry() {
		super(Apply.REDIS, "the Redis connection factory", "data.redis");
	}

	@Override
	List<String> keys() {
		return Stream
			.of("url", "host", "port", "username", "password", "database", "timeout", "connect-timeout", "client-name",
					"ssl", "sentinel", "cluster", "masterreplica", "lettuce", "jedis")
			.map((key) -> PREFIX + key)
			.toList();
	}

	@Override
	Set<String> clientTypes() {
		return Set.of(RedisConnectionFactory.class.getName());
	}

	@Override
	Set<String> stepTypes() {
		return Set.of("org.springframework.boot.data.redis.autoconfigure.DataRedisConnectionDetails");
	}

	@Override
	void check(Object client, Binder values) {
		try (RedisConnection connection = ((RedisConnectionFactory) client).getConnection()) {
			connection.ping();
		}
	}

	/**
	 * A subscription lives on one connection, so each container must make it again.
	 */
	@Override
	void started(Object client, ConfigurableListableBeanFactory beanFactory) {
		for (RedisMessageListenerContainer container : beanFactory
			.getBeansOfType(RedisMessageListenerContainer.class, false, false)
			.values()) {
			if (container.isRunning() && isBoots(container.getConnectionFactory(), beanFactory)) {
				container.stop();
				container.start();
			}
		}
		logger.info("The former Redis connections close after liveconf.close-delay. That ends any subscription "
				+ "that is not a RedisMessageListenerContainer bean's.");
	}

	private boolean isBoots(@Nullable RedisConnectionFactory factory, ConfigurableListableBeanFactory beanFactory) {
		return Stream.of(beanFactory.getBeanNamesForType(RedisConnectionFactory.class, false, false))
			.anyMatch((name) -> owns(beanFactory, name) && beanFactory.getSingleton(name) == factory);
	}

}
