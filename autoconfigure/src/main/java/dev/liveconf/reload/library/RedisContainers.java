package dev.liveconf.reload.library;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.liveconf.core.bean.HeldObjects;

import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;

/**
 * Finds listener containers, and tells their state. Their methods do not show all of it,
 * so some is read from their fields, by the types of those.
 */
final class RedisContainers {

	private RedisContainers() {
	}

	/**
	 * A container need not be a bean. That of Spring Data's repositories is none.
	 */
	static List<RedisMessageListenerContainer> in(Object bean) {
		return Stream.concat(Stream.of(bean), HeldObjects.of(bean).stream())
			.filter(RedisMessageListenerContainer.class::isInstance)
			.map(RedisMessageListenerContainer.class::cast)
			.toList();
	}

	/**
	 * Return whether a container runs and has topics, whether or not it gets their
	 * messages.
	 */
	static boolean wantsSubscription(RedisMessageListenerContainer container) {
		return container.isRunning()
				&& partsOf(container).anyMatch((part) -> part instanceof Map<?, ?> topics && !topics.isEmpty());
	}

	/**
	 * One that has lost its connection still says that it listens, until its first
	 * attempt to recover.
	 */
	static boolean isSubscribed(RedisMessageListenerContainer container) {
		return container.isListening() && partsOf(container)
			.filter((part) -> part.getClass().isNestmateOf(RedisMessageListenerContainer.class))
			.flatMap(RedisContainers::partsOf)
			.anyMatch(RedisConnection.class::isInstance);
	}

	private static Stream<Object> partsOf(Object owner) {
		return HeldObjects.inInstanceFieldsOf(HeldObjects.targetOf(owner)).stream();
	}

}
