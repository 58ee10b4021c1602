package dev.liveconf.reload.library;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.jedis.JedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.listener.KeyspaceEventMessageListener;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Moves the subscriptions of a Redis connection factory to its next instance, whoever has
 * defined it.
 */
final class RedisHandler implements InstanceHandler {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * These turn the server's keyspace events on, or note the database's number, only at
	 * start-up.
	 */
	private static final Set<String> TIED_TO_SERVER = Set.of(KeyspaceEventMessageListener.class.getName(),
			"org.springframework.session.data.redis.RedisIndexedSessionRepository",
			"org.springframework.session.data.redis.ReactiveRedisIndexedSessionRepository");

	private final ConfigurableListableBeanFactory beanFactory;

	private final Map<String, List<Object>> firstAddresses = new ConcurrentHashMap<>();

	RedisHandler(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public void created(CreatedBean first) {
		if (first.target() instanceof RedisConnectionFactory factory) {
			this.firstAddresses.put(first.beanName(), addressOf(factory));
		}
	}

	@Override
	public @Nullable String shortfallOf(CreatedBean next) {
		if (!(next.target() instanceof RedisConnectionFactory factory)
				|| addressOf(factory).equals(this.firstAddresses.get(next.beanName()))) {
			return null;
		}
		for (Object bean : singletons()) {
			boolean expiresEntities = bean instanceof RedisKeyValueAdapter
					&& containersIn(bean).stream().anyMatch(RedisMessageListenerContainer::isListening);
			if (expiresEntities || Supertypes.find(bean.getClass(), TIED_TO_SERVER) != null) {
				return "has moved, but " + ClassUtils.getUserClass(bean).getName()
						+ " has set up its events for the first server and database";
			}
		}
		return null;
	}

	/**
	 * A subscription lives on one connection, so each container must make it again.
	 */
	@Override
	public void started(CreatedBean next) {
		if (!(next.target() instanceof RedisConnectionFactory)) {
			return;
		}
		Object proxy = this.beanFactory.getSingleton(next.beanName());
		Set<RedisMessageListenerContainer> containers = new LinkedHashSet<>();
		singletons().forEach((bean) -> containers.addAll(containersIn(bean)));
		for (RedisMessageListenerContainer container : containers) {
			if (container.isRunning() && container.getConnectionFactory() == proxy) {
				container.stop();
				container.start();
			}
		}
		logger.info("The former Redis connections close after liveconf.close-delay. That ends any subscription "
				+ "that is not a RedisMessageListenerContainer's.");
	}

	private List<Object> singletons() {
		return Stream.of(this.beanFactory.getSingletonNames())
			.map(this.beanFactory::getSingleton)
			.filter(Objects::nonNull)
			.toList();
	}

	/**
	 * Spring Data's repositories have a container that is no bean.
	 */
	private static List<RedisMessageListenerContainer> containersIn(Object bean) {
		if (bean instanceof RedisMessageListenerContainer container) {
			return List.of(container);
		}
		Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
		List<RedisMessageListenerContainer> found = new ArrayList<>();
		try {
			ReflectionUtils.doWithFields(target.getClass(), (field) -> {
				if (field.get(target) instanceof RedisMessageListenerContainer container) {
					found.add(container);
				}
			}, (field) -> RedisMessageListenerContainer.class.isAssignableFrom(field.getType())
					&& field.trySetAccessible());
		}
		catch (IllegalStateException ex) {
			// The class has a field of a library that is absent.
			return List.of();
		}
		return found;
	}

	private static List<Object> addressOf(RedisConnectionFactory factory) {
		if (factory instanceof LettuceConnectionFactory lettuce) {
			return List.of(lettuce.getHostName(), lettuce.getPort(), lettuce.getDatabase());
		}
		if (factory instanceof JedisConnectionFactory jedis) {
			return List.of(jedis.getHostName(), jedis.getPort(), jedis.getDatabase());
		}
		return List.of();
	}

}
