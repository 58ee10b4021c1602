package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.reload.apply.Apply;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;

/**
 * Boot's Redis connection factory.
 */
final class RedisEntry extends ClientEntry {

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
	Set<String> carrierTypes() {
		return Set.of("org.springframework.boot.data.redis.autoconfigure.DataRedisConnectionDetails");
	}

	@Override
	void check(Object client, Binder values) {
		try (RedisConnection connection = ((RedisConnectionFactory) client).getConnection()) {
			connection.ping();
		}
	}

}
