package dev.liveconf.reload.library;

import java.util.HashSet;
import java.util.Set;

import dev.liveconf.core.bean.HeldObjects;

import org.springframework.data.redis.connection.RedisClusterConfiguration;
import org.springframework.data.redis.connection.RedisConfiguration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.RedisSentinelConfiguration;
import org.springframework.data.redis.connection.RedisSocketConfiguration;
import org.springframework.data.redis.connection.RedisStaticMasterReplicaConfiguration;

/**
 * Where a Redis connection factory connects to. Two factories with equal addresses reach
 * the same data.
 *
 * @param parts its servers, its master's name and its database
 * @param staticReplicas whether it lists a master and its replicas itself
 */
record RedisAddress(Set<Object> parts, boolean staticReplicas) {

	/**
	 * Read the configurations from the factory's fields, since not each has a getter.
	 */
	static RedisAddress of(RedisConnectionFactory factory) {
		Set<Object> parts = new HashSet<>();
		boolean staticReplicas = false;
		for (Object held : HeldObjects.inInstanceFieldsOf(factory)) {
			if (held instanceof RedisConfiguration configuration) {
				addParts(configuration, parts);
				staticReplicas |= configuration instanceof RedisStaticMasterReplicaConfiguration;
			}
		}
		return new RedisAddress(parts, staticReplicas);
	}

	private static void addParts(RedisConfiguration configuration, Set<Object> parts) {
		if (configuration instanceof RedisConfiguration.WithDatabaseIndex indexed) {
			parts.add(indexed.getDatabase());
		}
		if (configuration instanceof RedisConfiguration.WithHostAndPort server) {
			parts.add(server.getHostName() + ":" + server.getPort());
		}
		else if (configuration instanceof RedisSocketConfiguration socket) {
			parts.add(socket.getSocket());
		}
		else if (configuration instanceof RedisSentinelConfiguration sentinel) {
			parts.addAll(sentinel.getSentinels());
			if (sentinel.getMaster() != null) {
				parts.add("master " + sentinel.getMaster().getName());
			}
		}
		else if (configuration instanceof RedisClusterConfiguration cluster) {
			parts.addAll(cluster.getClusterNodes());
		}
		else if (configuration instanceof RedisStaticMasterReplicaConfiguration replicated) {
			replicated.getNodes().forEach((node) -> addParts(node, parts));
		}
	}

}
