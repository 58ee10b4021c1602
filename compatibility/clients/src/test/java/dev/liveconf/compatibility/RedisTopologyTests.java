package dev.liveconf.compatibility;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

import dev.liveconf.compatibility.RedisTests.Expiring;
import dev.liveconf.compatibility.RedisTests.Listening;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.data.redis.ClusterStateFailureException;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.core.StringRedisTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

/**
 * Sentinel, Cluster, and a master with its replicas.
 */
class RedisTopologyTests {

	private static final String PASSWORD = "first-secret";

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@ParameterizedTest
	@ValueSource(strings = { "lettuce", "jedis" })
	void anotherMasterGetsTheWritesAndIsListedForItsExpiryEvents(String client, @TempDir Path directory)
			throws Exception {
		RedisServer first = this.app.closing(new RedisServer(PASSWORD));
		RedisServer second = this.app.closing(new RedisServer(PASSWORD));
		RedisServer sentinel = this.app
			.closing(RedisServer.sentinel(PASSWORD, directory, Map.of("a", first, "b", second)));
		String fixed = first.settings(PASSWORD) + """
				spring.data.redis.client-type=%s
				spring.data.redis.sentinel.nodes=%s
				spring.data.redis.sentinel.password=%s
				""".formatted(client, sentinel.address(), PASSWORD);
		this.app.start(fixed + "spring.data.redis.sentinel.master=a", Expiring.class);
		this.app.apply(fixed + "spring.data.redis.sentinel.master=a\nspring.data.redis.client-name=second");
		assertThat(this.app.reload(fixed + "spring.data.redis.sentinel.master=b").restartRequired())
			.contains("spring.data.redis.sentinel.master");
		this.app.bean(StringRedisTemplate.class).opsForValue().set("tea", "green");
		assertThat(second.<String>ask((jedis) -> jedis.get("tea"))).isEqualTo("green");
	}

	@Test
	void anotherClusterIsListedForItsExpiryEvents(@TempDir Path one, @TempDir Path other) throws Exception {
		RedisServer first = this.app.closing(RedisServer.cluster(PASSWORD, one));
		RedisServer second = this.app.closing(RedisServer.cluster(PASSWORD, other));
		String nodes = first.settings(PASSWORD) + "spring.data.redis.cluster.nodes=";
		this.app.start(nodes + first.address(), Expiring.class);
		assertThat(this.app.reload(nodes + second.address()).restartRequired())
			.containsExactly("spring.data.redis.cluster.nodes");
	}

	@Test
	void jedisHasOneSubscriptionAfterLeavingAClusterThatHasGone(@TempDir Path one, @TempDir Path other)
			throws Exception {
		RedisServer first = this.app.closing(RedisServer.cluster(PASSWORD, one));
		RedisServer second = this.app.closing(RedisServer.cluster(PASSWORD, other));
		String nodes = first.settings(PASSWORD)
				+ "spring.data.redis.client-type=jedis\nspring.data.redis.cluster.nodes=";
		this.app.start(nodes + first.address(), Listening.class);
		first.close();
		// The client remembers the cluster's nodes for a moment.
		StringRedisTemplate template = this.app.bean(StringRedisTemplate.class);
		await().until(() -> catchThrowable(
				() -> template.execute(RedisConnection::ping, true)) instanceof ClusterStateFailureException);
		this.app.apply(nodes + second.address());
		await().atMost(Duration.ofSeconds(30))
			.during(Duration.ofSeconds(6))
			.until(() -> second.ask((jedis) -> jedis.pubsubNumSub("news")).get("news") == 1);
	}

	@Test
	void jedisTakesAClustersNewPasswordAfterTheOldHasBeenRevoked(@TempDir Path directory) throws Exception {
		RedisServer node = this.app.closing(RedisServer.cluster(PASSWORD, directory));
		node.ask((jedis) -> jedis.aclSetUser("shop", "on", ">old-secret", "+@all", "allkeys", "allchannels"));
		String fixed = "spring.data.redis.client-type=jedis\nspring.data.redis.username=shop\nspring.data.redis.cluster.nodes="
				+ node.address() + "\n";
		this.app.start(fixed + node.settings("old-secret"), Listening.class);
		node.ask((jedis) -> jedis.aclSetUser("shop", ">new-secret", "<old-secret"));
		this.app.apply(fixed + node.settings("new-secret"));
		assertThat(node.<Long>ask((jedis) -> jedis.publish("news", "hello"))).isEqualTo(1);
	}

	@Test
	void staticReplicasAreRejectedWhileAContainerListens() throws Exception {
		RedisServer server = this.app.closing(new RedisServer(PASSWORD));
		this.app.start(server.settings(PASSWORD), Listening.class);
		assertThat(this.app
			.reject(server.settings(PASSWORD) + "spring.data.redis.masterreplica.nodes=" + server.address()))
			.contains("A RedisMessageListenerContainer cannot subscribe through static master/replica nodes");
		assertThat(server.<Long>ask((jedis) -> jedis.publish("news", "hello"))).isEqualTo(1);
	}

	@Test
	void staticReplicasApplyWithoutAContainer() throws Exception {
		RedisServer first = this.app.closing(new RedisServer(PASSWORD));
		RedisServer second = this.app.closing(new RedisServer(PASSWORD));
		this.app.start(first.settings(PASSWORD));
		this.app.apply(first.settings(PASSWORD) + "spring.data.redis.masterreplica.nodes=" + second.address());
		this.app.bean(StringRedisTemplate.class).opsForValue().set("tea", "green");
		assertThat(second.<String>ask((jedis) -> jedis.get("tea"))).isEqualTo("green");
	}

}
