package dev.liveconf.reload.library;

import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.jedis.JedisConnectionFactory;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.listener.KeyspaceEventMessageListener;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * Moves the subscriptions of a Redis connection factory to its next instance, whoever has
 * defined it.
 * <p>
 * When the factory is replaced, it notes the listener containers that use it. A commit
 * step then restarts each of them, and is tried again for those that fail. Where nobody
 * can tell what is subscribed, the factory's keys need a restart. The steps run on
 * threads of their own.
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

	private final Map<String, RedisAddress> firstAddresses = new ConcurrentHashMap<>();

	/** The containers that are still to subscribe again, by the name of their factory. */
	private final Map<String, Set<RedisMessageListenerContainer>> toMove = new ConcurrentHashMap<>();

	private final Map<String, Object> moveLocks = new ConcurrentHashMap<>();

	/**
	 * The replaced Jedis factories that are still to be asked whether their server
	 * answers.
	 */
	private final Map<String, JedisConnectionFactory> toProbe = new ConcurrentHashMap<>();

	/** Why nobody can tell what Jedis has subscribed to, by the name of the factory. */
	private final Map<String, String> doubts = new ConcurrentHashMap<>();

	RedisHandler(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public void created(CreatedBean first) {
		if (first.target() instanceof RedisConnectionFactory factory) {
			this.firstAddresses.put(first.beanName(), RedisAddress.of(factory));
		}
	}

	/**
	 * A container would try for ever to subscribe through such a factory, also at a
	 * restart.
	 */
	@Override
	public void check(CreatedBean next, EffectiveValues values) {
		if (next.target() instanceof RedisConnectionFactory factory && RedisAddress.of(factory).staticReplicas()) {
			Assert.isTrue(containersOf(next.beanName()).stream().noneMatch(RedisContainers::wantsSubscription),
					"A RedisMessageListenerContainer cannot subscribe through static master/replica nodes");
		}
	}

	/**
	 * A subscription lives on one connection, so each container must make it again.
	 */
	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		if (!(next.target() instanceof RedisConnectionFactory)) {
			return;
		}
		List<RedisMessageListenerContainer> containers = containersOf(next.beanName());
		if (former.target() instanceof JedisConnectionFactory jedis) {
			this.toProbe.put(next.beanName(), jedis);
		}
		this.toMove.computeIfAbsent(next.beanName(), (name) -> new CopyOnWriteArraySet<>()).addAll(containers);
		logger.info("The former Redis connections close after liveconf.close-delay. That ends any subscription "
				+ "but those of a RedisMessageListenerContainer that is a bean, or that a bean holds.");
	}

	private List<RedisMessageListenerContainer> containersOf(String factoryName) {
		Object proxy = this.beanFactory.getSingleton(factoryName);
		return HeldObjects.singletonsByName(this.beanFactory)
			.values()
			.stream()
			.flatMap((bean) -> RedisContainers.in(bean).stream())
			.filter((container) -> container.getConnectionFactory() == proxy)
			.toList();
	}

	/**
	 * With Jedis, a restart during a container's own recovery gives it two subscriptions.
	 * That recovery reaches the new instance, unless Spring has given it up. A container
	 * whose server hangs notices nothing.
	 */
	private void prepareJedis(String beanName, JedisConnectionFactory former,
			Set<RedisMessageListenerContainer> containers) {
		if (containers.stream().anyMatch(RedisContainers::isSubscribed) && hangs(former)) {
			this.doubts.put(beanName, "a Jedis thread may still wait for the former server. "
					+ "They end for good if that answers again, so restart soon");
		}
		if (!RedisContainers.awaitRecovery(containers)) {
			this.doubts.putIfAbsent(beanName,
					"a container that had lost its subscription was restarted, and may also recover by itself");
		}
	}

	/**
	 * A server that is gone or refuses the former password does not hang.
	 */
	private static boolean hangs(RedisConnectionFactory factory) {
		try (RedisConnection connection = factory.getConnection()) {
			connection.ping();
			return false;
		}
		catch (RuntimeException ex) {
			// Jedis adds the failure of each address as a suppressed one. For a cluster,
			// Spring keeps only the text.
			return Failures.withSuppressed(ex)
				.stream()
				.anyMatch((cause) -> cause.toString().contains(SocketTimeoutException.class.getName()));
		}
	}

	@Override
	public @Nullable String shortfallOf(CreatedBean next) {
		String doubt = this.doubts.get(next.beanName());
		if (doubt != null) {
			return "may lose or double its subscriptions, since " + doubt;
		}
		if (!(next.target() instanceof RedisConnectionFactory factory)
				|| RedisAddress.of(factory).equals(this.firstAddresses.get(next.beanName()))) {
			return null;
		}
		for (Object bean : HeldObjects.singletonsByName(this.beanFactory).values()) {
			boolean expiresEntities = bean instanceof RedisKeyValueAdapter
					&& RedisContainers.in(bean).stream().anyMatch(RedisContainers::wantsSubscription);
			if (expiresEntities || Supertypes.find(bean.getClass(), TIED_TO_SERVER) != null) {
				return "has moved, but " + ClassUtils.getUserClass(bean).getName()
						+ " has set up its events for the first server and database";
			}
		}
		return null;
	}

	/**
	 * The step of an earlier commit may have been left behind in a container's
	 * {@code start()}, which keeps trying. A {@code stop()} would deadlock with that, so
	 * this step waits. The next attempt reaches the instance in force, and ends the wait.
	 */
	@Override
	public void started(CreatedBean next) {
		Set<RedisMessageListenerContainer> containers = this.toMove.get(next.beanName());
		if (containers != null) {
			synchronized (this.moveLocks.computeIfAbsent(next.beanName(), (name) -> new Object())) {
				move(containers, next);
			}
		}
	}

	/**
	 * One container that fails holds up no other, and is tried again.
	 */
	private void move(Set<RedisMessageListenerContainer> containers, CreatedBean next) {
		JedisConnectionFactory former = this.toProbe.remove(next.beanName());
		if (former != null) {
			prepareJedis(next.beanName(), former, containers);
		}
		RuntimeException failure = null;
		for (RedisMessageListenerContainer container : List.copyOf(containers)) {
			// A commit that comes meanwhile adds it again.
			containers.remove(container);
			try {
				restart(container, next);
			}
			catch (RuntimeException ex) {
				containers.add(container);
				failure = ex;
			}
		}
		if (failure != null) {
			throw failure;
		}
	}

	private void restart(RedisMessageListenerContainer container, CreatedBean next) {
		// One whose start has failed counts as running, so the application has stopped
		// this. An interrupt means shutdown.
		if (!container.isRunning() || Thread.currentThread().isInterrupted()) {
			return;
		}
		try {
			stopAndStart(container);
		}
		catch (RuntimeException ex) {
			if (next.target() instanceof JedisConnectionFactory) {
				this.doubts.put(next.beanName(), "Jedis reuses the connection of one that has failed");
			}
			throw ex;
		}
	}

	private static void stopAndStart(RedisMessageListenerContainer container) {
		try {
			container.stop();
		}
		finally {
			container.start();
		}
	}

}
