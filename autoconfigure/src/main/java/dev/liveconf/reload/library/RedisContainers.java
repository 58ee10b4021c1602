package dev.liveconf.reload.library;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

import dev.liveconf.core.bean.HeldObjects;

import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.util.ReflectionUtils;

/**
 * Finds listener containers, and tells their state. Their methods do not show all of it,
 * so some is read from their fields, by the types of those.
 */
final class RedisContainers {

	/** This covers one attempt at Spring's default interval. */
	private static final Duration RECOVERY = Duration.ofMillis(RedisMessageListenerContainer.DEFAULT_RECOVERY_INTERVAL)
		.plusSeconds(2);

	private static final Duration CHECK_INTERVAL = Duration.ofMillis(50);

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
			.flatMap((subscriber) -> HeldObjects.inInstanceFieldsOf(subscriber).stream())
			.anyMatch(RedisConnection.class::isInstance);
	}

	/**
	 * Wait for the containers that have lost their subscriptions to recover by
	 * themselves.
	 * @return whether all have
	 */
	static boolean awaitRecovery(Collection<RedisMessageListenerContainer> containers) {
		long deadline = System.nanoTime() + RECOVERY.toNanos();
		while (containers.stream().anyMatch((container) -> wantsSubscription(container) && !isSubscribed(container))) {
			if (deadline - System.nanoTime() <= 0 || Thread.currentThread().isInterrupted()) {
				return false;
			}
			LockSupport.parkNanos(CHECK_INTERVAL.toNanos());
		}
		return true;
	}

	/**
	 * A subclass's own fields tell nothing of the subscription.
	 */
	private static Stream<Object> partsOf(RedisMessageListenerContainer container) {
		return HeldObjects.instanceFields(RedisMessageListenerContainer.class)
			.stream()
			.map((field) -> ReflectionUtils.getField(field, HeldObjects.targetOf(container)))
			.filter(Objects::nonNull);
	}

}
