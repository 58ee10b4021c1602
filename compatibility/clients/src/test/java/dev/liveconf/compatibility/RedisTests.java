package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.args.ClientType;
import redis.clients.jedis.params.ClientKillParams;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceClientConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.listener.ChannelTopic;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.data.redis.repository.configuration.EnableRedisRepositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class RedisTests {

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@ParameterizedTest
	@ValueSource(strings = { "lettuce", "jedis" })
	void commandsAndListenersMoveToAnotherServer(String client) throws Exception {
		RedisServer first = this.app.closing(new RedisServer("first-secret"));
		RedisServer second = this.app.closing(new RedisServer("second-secret"));
		String type = "spring.data.redis.client-type=" + client + "\n";
		this.app.start(type + first.settings("first-secret"), Listening.class);
		StringRedisTemplate template = this.app.bean(StringRedisTemplate.class);
		try (Traffic traffic = new Traffic(() -> template.opsForValue().increment("calls"))) {
			assertThat(this.app.reject(type + second.settings("wrong-secret"))).contains("WRONGPASS")
				.doesNotContain("wrong-secret");
			traffic.awaitCalls();
			this.app.apply(type + second.settings("second-secret"));
			await().until(() -> first.ask(Jedis::clientList).lines().count() == 1);
		}
		assertThat(second.<String>ask((jedis) -> jedis.get("calls"))).isNotNull();
		assertThat(second.<Long>ask((jedis) -> jedis.publish("news", "hello"))).isEqualTo(1);
		await().until(() -> this.app.bean(Listening.class).received.contains("hello"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "lettuce", "jedis" })
	void refusedPasswordIsTriedUntilTheServerHasIt(String client) throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		String fixed = "liveconf.watch.enabled=true\nspring.data.redis.client-type=" + client + "\n";
		this.app.start(fixed + server.settings("first-secret"));
		StringRedisTemplate template = this.app.bean(StringRedisTemplate.class);
		try (Traffic traffic = new Traffic(() -> template.opsForValue().increment("calls"))) {
			this.app.reject(fixed + server.settings("second-secret") + "spring.data.redis.database=3");
			traffic.awaitCalls();
			server.ask((jedis) -> jedis.aclSetUser("default", ">second-secret"));
			await().atMost(Duration.ofSeconds(30))
				.until(() -> server.ask((jedis) -> jedis.info("keyspace")).contains("db3"));
		}
	}

	@Test
	void newEntriesOfTheCacheGetTheNewTimeToLive() throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		String fixed = server.settings("first-secret") + "spring.cache.type=redis\nspring.cache.redis.time-to-live=";
		this.app.start(fixed + "100s", CacheTests.Prices.class);
		CacheTests.Prices prices = this.app.bean(CacheTests.Prices.class);
		prices.of("tea");
		try (Traffic traffic = new Traffic(() -> prices.of("milk"))) {
			this.app.apply(fixed + "9000s");
			traffic.awaitCalls();
		}
		prices.of("rice");
		await().until(() -> server.ask((jedis) -> jedis.ttl("prices::rice")) > 8000);
		assertThat(server.<Long>ask((jedis) -> jedis.ttl("prices::tea"))).isBetween(1L, 100L);
	}

	@Test
	void beanThatKeepsAConnectionKeepsItAndTheKeysListed() throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		this.app.start(server.settings("first-secret"), Keeper.class);
		assertThat(this.app.reload(server.settings("first-secret") + "spring.data.redis.database=3").restartRequired())
			.containsExactly("spring.data.redis.database");
		await().during(Duration.ofSeconds(2)).until(() -> "PONG".equals(this.app.bean(Keeper.class).connection.ping()));
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void containerFollowsAnyReloadableFactory(boolean own) throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		String fixed = server.settings("first-secret")
				+ "liveconf.apply=mail\nliveconf.reloadable=redisConnectionFactory\n";
		this.app.start(fixed, Listening.class, own ? OwnFactory.class : Listening.class);
		this.app.reload(fixed + "spring.data.redis.client-name=second");
		await().until(() -> server.ask(Jedis::clientList)
			.lines()
			.filter((line) -> !line.contains("name=second"))
			.count() == 1);
		assertThat(server.<Long>ask((jedis) -> jedis.publish("news", "hello"))).isEqualTo(1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "lettuce", "jedis" })
	void containerHasOneSubscriptionAfterAFailOver(String client) throws Exception {
		RedisServer first = new RedisServer("first-secret");
		RedisServer second = this.app.closing(new RedisServer("second-secret"));
		String type = "spring.data.redis.client-type=" + client + "\n";
		this.app.start(type + first.settings("first-secret"), Listening.class);
		first.close();
		this.app.apply(type + second.settings("second-secret"));
		await().atMost(Duration.ofSeconds(30))
			.during(Duration.ofSeconds(6))
			.until(() -> second.ask((jedis) -> jedis.pubsubNumSub("news")).get("news") == 1);
	}

	@Test
	void containerThatMayNotSubscribeYetIsListedUntilItMay() throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		server.ask((jedis) -> jedis.aclSetUser("next", "on", ">first-secret", "+@all", "resetchannels"));
		String fixed = "liveconf.watch.enabled=true\n" + server.settings("first-secret");
		this.app.start(fixed, Listening.class);
		assertThat(this.app.reload(fixed + "spring.data.redis.username=next").restartRequired())
			.containsExactly("spring.data.redis.username");
		server.ask((jedis) -> jedis.aclSetUser("next", "allchannels"));
		await().atMost(Duration.ofSeconds(30))
			.until(() -> this.app.bean(LiveConfig.class).check().restartRequired().isEmpty());
		assertThat(server.<Long>ask((jedis) -> jedis.publish("news", "hello"))).isEqualTo(1);
	}

	@Test
	void containerThatIsStillTryingToSubscribeComesBackWithTheFormerServer() throws Exception {
		RedisServer first = this.app.closing(new RedisServer("first-secret"));
		RedisServer full = this.app.closing(new RedisServer("first-secret"));
		full.ask((jedis) -> jedis.configSet("maxclients", "1"));
		this.app.start(first.settings("first-secret"), Listening.class);
		assertThat(this.app.reload(full.settings("first-secret")).restartRequired())
			.containsExactly("spring.data.redis.port");
		this.app.reload(first.settings("first-secret"));
		await().atMost(Duration.ofSeconds(30))
			.during(Duration.ofSeconds(2))
			.until(() -> first.ask((jedis) -> jedis.pubsubNumSub("news")).get("news") == 1);
		first.ask((jedis) -> jedis.publish("news", "hello"));
		await().until(() -> this.app.bean(Listening.class).received.contains("hello"));
		assertThat(this.app.bean(LiveConfig.class).check().restartRequired()).isEmpty();
	}

	@Test
	void shutdownGetsPastAContainerThatIsStillTryingToSubscribe() throws Exception {
		RedisServer first = this.app.closing(new RedisServer("first-secret"));
		RedisServer full = this.app.closing(new RedisServer("first-secret"));
		full.ask((jedis) -> jedis.configSet("maxclients", "1"));
		this.app.start(first.settings("first-secret"), Listening.class);
		assertThat(this.app.reload(full.settings("first-secret")).restartRequired()).isNotEmpty();
		ConfigurableApplicationContext context = this.app.bean(Listening.class).context;
		assertThat(CompletableFuture.runAsync(context::close)).succeedsWithin(Duration.ofSeconds(30));
	}

	@Test
	void jedisContainerThatIsRecoveringEndsWithOneSubscription() throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		String fixed = "spring.data.redis.client-type=jedis\n" + server.settings("first-secret");
		this.app.start(fixed, Listening.class);
		server.ask((jedis) -> jedis.clientKill(new ClientKillParams().type(ClientType.PUBSUB)));
		this.app.apply(fixed + "spring.data.redis.timeout=9s");
		await().atMost(Duration.ofSeconds(30))
			.during(Duration.ofSeconds(6))
			.until(() -> server.ask((jedis) -> jedis.pubsubNumSub("news")).get("news") == 1);
	}

	@Test
	void jedisContainerThatHasGivenUpIsRestartedAndListed(CapturedOutput output) throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		server.ask((jedis) -> jedis.aclSetUser("former", "on", ">first-secret", "+@all", "allchannels"));
		String fixed = "spring.data.redis.client-type=jedis\n" + server.settings("first-secret")
				+ "spring.data.redis.username=";
		this.app.start(fixed + "former", Listening.class);
		server.ask((jedis) -> jedis.aclSetUser("former", "resetchannels"));
		await().atMost(Duration.ofSeconds(30)).until(() -> output.toString().contains("SubscriptionTask aborted"));
		assertThat(this.app.reload(fixed + "default").restartRequired()).containsExactly("spring.data.redis.username");
		await().until(() -> server.ask((jedis) -> jedis.pubsubNumSub("news")).get("news") == 1);
	}

	@Test
	void logSaysThatAnOwnFactoryWasRebuiltWithAClosedPort(CapturedOutput output) throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		RedisServer gone = new RedisServer("first-secret");
		gone.close();
		this.app.start(server.settings("first-secret"), OwnFactory.class);
		this.app.reload(gone.settings("first-secret"));
		assertThat(output).containsPattern("Rebuilt: .*the bean 'redisConnectionFactory'");
	}

	@Test
	void repositoriesKeepTheirExpiryEventsAndAMoveIsListed() throws Exception {
		RedisServer server = this.app.closing(new RedisServer("first-secret"));
		String fixed = server.settings("first-secret") + "spring.data.redis.client-name=second\n";
		this.app.start(server.settings("first-secret"), Expiring.class);
		await().until(() -> server.ask(Jedis::pubsubNumPat) == 1);
		this.app.apply(fixed);
		await().until(() -> server.ask(Jedis::clientList)
			.lines()
			.filter((line) -> !line.contains("name=second"))
			.count() == 1);
		assertThat(server.<Long>ask(Jedis::pubsubNumPat)).isEqualTo(1);
		assertThat(this.app.reload(fixed + "spring.data.redis.database=3").restartRequired())
			.containsExactly("spring.data.redis.database");
	}

	@EnableRedisRepositories(enableKeyspaceEvents = RedisKeyValueAdapter.EnableKeyspaceEvents.ON_STARTUP)
	static class Expiring {

	}

	static class OwnFactory {

		@Bean
		@Reloadable
		LettuceConnectionFactory redisConnectionFactory(@Value("${spring.data.redis.port}") int port,
				@Value("${spring.data.redis.client-name:first}") String name) {
			RedisStandaloneConfiguration server = new RedisStandaloneConfiguration("127.0.0.1", port);
			server.setPassword("first-secret");
			return new LettuceConnectionFactory(server, LettuceClientConfiguration.builder().clientName(name).build());
		}

	}

	static class Keeper {

		final RedisConnection connection;

		Keeper(RedisConnectionFactory factory) {
			this.connection = factory.getConnection();
		}

	}

	static class Listening {

		@Autowired
		ConfigurableApplicationContext context;

		final List<String> received = new CopyOnWriteArrayList<>();

		@Bean
		RedisMessageListenerContainer news(RedisConnectionFactory factory) {
			RedisMessageListenerContainer container = new RedisMessageListenerContainer();
			container.setConnectionFactory(factory);
			container.addMessageListener((message, pattern) -> this.received.add(message.toString()),
					new ChannelTopic("news"));
			return container;
		}

	}

}
