package dev.liveconf.reload.apply;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Traffic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.transaction.support.TransactionTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class PoolTests {

	private static final String ON = "--liveconf.apply=datasource";

	private static Database database;

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeAll
	static void startDatabase() throws Exception {
		database = new Database();
	}

	@AfterAll
	static void stopDatabase() throws Exception {
		database.close();
	}

	@Test
	void rotationsThroughAMountedSecretAndResizesFailNoTransaction(CapturedOutput output) throws Exception {
		mount("one", "canary-one");
		save("spring.config.import=configtree:{dir}/secret/", "spring.datasource.url=" + database.url())
			.with(Boots.class)
			.watching()
			.start(ON);
		HikariDataSource pool = this.app.context().getBean(HikariDataSource.class);
		TransactionTemplate transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
		try (Traffic traffic = new Traffic(() -> transactions.execute((status) -> userOf(pool) + userOf(pool)))) {
			for (int i = 1; i <= 20; i++) {
				String user = (i % 2 == 0) ? "one" : "two";
				mount(user, "canary-" + user);
				traffic.awaitAnswer(user + user);
				int size = (i % 2 == 0) ? 8 : 2;
				save("spring.config.import=configtree:{dir}/secret/", "spring.datasource.url=" + database.url(),
						"spring.datasource.hikari.maximum-pool-size=" + size);
				await().pollInterval(Duration.ofMillis(10))
					.until(() -> pool.getMaximumPoolSize() == size
							&& pool.getHikariPoolMXBean().getTotalConnections() <= size);
			}
			assertThat(this.app.reload().restartRequired()).isEmpty();
			mount("two", "canary-early");
			await().until(() -> output.toString().contains("Reload rejected"));
			traffic.awaitAnswer("oneone");
			database.setPassword("two", "canary-early");
			await().atMost(Duration.ofSeconds(30)).until(() -> userOf(pool).equals("two"));
		}
		finally {
			database.setPassword("two", "canary-two");
		}
		assertThat(output.toString()).containsOnlyOnce("Reload rejected")
			.contains("spring.datasource.password has changed, and the login of the pool 'dataSource'")
			.doesNotContain("canary");
	}

	@Test
	void borrowedConnectionFinishesAndADryRunChangesNothing() throws SQLException {
		boots("one").with(Boots.class).start(ON);
		DataSource pool = this.app.context().getBean(DataSource.class);
		fill(pool);
		try (Connection borrowed = pool.getConnection()) {
			assertThat(boots("two").config().check().status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(userOf(pool)).isEqualTo("one");
			this.app.reload();
			assertThat(userOf(pool)).isEqualTo("two");
			assertThat(borrowed.isValid(5)).isTrue();
			assertThat(borrowed.getMetaData().getUserName()).isEqualToIgnoringCase("one");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "direct", "config", "general" })
	void poolUnderTheApplicationsOwnPrefixFollowsAndReturnsToAColdStartsValues(String prefix) throws SQLException {
		String[] start = Stream
			.concat(Stream.of(ON),
					Stream.of("direct.jdbc-url", "config.jdbc-url", "general.url")
						.map((key) -> "--" + key + "=" + database.url()))
			.toArray(String[]::new);
		String all = Stream.of("direct", "config", "general")
			.map((each) -> each + ".username=one\n" + each + ".password=canary-one")
			.collect(Collectors.joining("\n"));
		String sizes = prefix.equals("general") ? "general.hikari" : prefix;
		save(all, sizes + ".maximum-pool-size=4", sizes + ".minimum-idle=1", sizes + ".max-lifetime=60000")
			.with(Own.class)
			.start(start);
		DataSource bean = this.app.context().getBean(prefix, DataSource.class);
		assertThat(userOf(bean)).isEqualTo("one");
		fill(bean);
		assertThat(save(all.replaceAll("(" + prefix + ".*)one", "$1two"), sizes + ".connection-timeout=5000").reload()
			.restartRequired()).isEmpty();
		assertThat(userOf(bean)).isEqualTo("two");
		DataSource cold = this.app.start(start).context().getBean(prefix, DataSource.class);
		assertThat(userOf(cold)).isEqualTo("two");
		assertThat(numbersOf(bean)).isEqualTo(numbersOf(cold)).startsWith(3);
	}

	@Test
	void sizeThatHikariRefusesRejectsTheEdit() {
		boots("one").with(Boots.class).start(ON);
		assertThat(this.app.problems(boots("one", "spring.datasource.hikari.maximum-pool-size=0").reload()))
			.singleElement()
			.asString()
			.startsWith("application.properties:4:44: ")
			.contains("less than 1");
	}

	@Test
	void credentialsThatComeWithAnotherUrlWaitForARestart() {
		boots("one").with(Boots.class).start(ON);
		assertThat(boots("two", "spring.datasource.url=jdbc:h2:mem:other").reload().restartRequired())
			.containsExactly("spring.datasource.password", "spring.datasource.url", "spring.datasource.username");
		assertThat(userOf(this.app.context().getBean(DataSource.class))).isEqualTo("one");
	}

	@Test
	void credentialsFromConnectionDetailsAreLeftAlone() {
		boots("one").with(Boots.class, Details.class).start(ON);
		assertThat(boots("two", "spring.datasource.hikari.maximum-pool-size=2").reload().restartRequired())
			.containsExactly("spring.datasource.password", "spring.datasource.username");
		assertThat(userOf(this.app.context().getBean(DataSource.class))).isEqualTo("one");
	}

	@Test
	void nothingIsAppliedUnlessItIsListedButTheLogNamesTheEntry(CapturedOutput output) {
		boots("one").with(Boots.class).start();
		assertThat(boots("two").reload().restartRequired()).hasSize(2);
		assertThat(userOf(this.app.context().getBean(DataSource.class))).isEqualTo("one");
		assertThat(output)
			.contains("DataSourceProperties, which read it when it was created. Add datasource to liveconf.apply.");
	}

	/**
	 * Open all connections, so that none is being opened as the former user during a
	 * rotation.
	 */
	private static void fill(DataSource bean) throws SQLException {
		HikariDataSource pool = DataSourceUnwrapper.unwrap(bean, HikariDataSource.class);
		List<Connection> connections = new ArrayList<>();
		while (connections.size() < pool.getMaximumPoolSize()) {
			connections.add(pool.getConnection());
		}
		connections.forEach(JdbcUtils::closeConnection);
	}

	private static List<Number> numbersOf(DataSource bean) {
		HikariDataSource pool = DataSourceUnwrapper.unwrap(bean, HikariDataSource.class);
		return List.of(pool.getMaximumPoolSize(), pool.getMinimumIdle(), pool.getMaxLifetime(), pool.getIdleTimeout(),
				pool.getConnectionTimeout());
	}

	private static String userOf(DataSource pool) {
		return JdbcClient.create(pool).sql("select current_user").query(String.class).single().toLowerCase(Locale.ROOT);
	}

	/**
	 * Swap a secret's files as the kubelet does.
	 */
	private void mount(String user, String password) throws IOException {
		String version = "..v" + System.nanoTime();
		this.app.write("secret/" + version + "/spring.datasource.username", user)
			.write("secret/" + version + "/spring.datasource.password", password);
		Files.move(Files.createSymbolicLink(this.app.path("secret/..next"), Path.of(version)),
				this.app.path("secret/..data"), StandardCopyOption.ATOMIC_MOVE);
		for (String key : List.of("spring.datasource.username", "spring.datasource.password")) {
			if (!Files.exists(this.app.path("secret/" + key))) {
				Files.createSymbolicLink(this.app.path("secret/" + key), Path.of("..data", key));
			}
		}
	}

	private TestApp boots(String user, String... more) {
		return save("spring.datasource.url=" + database.url(), "spring.datasource.username=" + user,
				"spring.datasource.password=canary-" + user, String.join("\n", more));
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	@ImportAutoConfiguration(DataSourceAutoConfiguration.class)
	static class Boots {

	}

	static class Details implements JdbcConnectionDetails {

		@Override
		public String getUsername() {
			return "one";
		}

		@Override
		public String getPassword() {
			return "canary-one";
		}

		@Override
		public String getJdbcUrl() {
			return database.url();
		}

	}

	static class Own {

		@Bean
		@ConfigurationProperties("direct")
		HikariDataSource direct() {
			return small(new HikariDataSource());
		}

		@Bean
		@ConfigurationProperties("config")
		HikariConfig settings() {
			return small(new HikariConfig());
		}

		@Bean(destroyMethod = "")
		DataSource config(@Qualifier("settings") HikariConfig settings) {
			return new LazyConnectionDataSourceProxy(new HikariDataSource(settings));
		}

		@Bean
		@ConfigurationProperties("general")
		DataSourceProperties properties() {
			return new DataSourceProperties();
		}

		@Bean
		@ConfigurationProperties("general.hikari")
		HikariDataSource general(DataSourceProperties properties) {
			return small(properties.initializeDataSourceBuilder().type(HikariDataSource.class).build());
		}

		@Bean
		DisposableBean closer(@Qualifier("config") DataSource config) {
			return () -> config.unwrap(HikariDataSource.class).close();
		}

		private static <T extends HikariConfig> T small(T config) {
			config.setMaximumPoolSize(3);
			return config;
		}

	}

	@Test
	void credentialsApplyOnceTheOtherUrlIsUndone() {
		boots("one").with(Boots.class).start(ON);
		boots("two", "spring.datasource.url=jdbc:h2:mem:other").reload();
		assertThat(this.app.components().status().failedParticipants()).isEmpty();
		assertThat(boots("two").reload().restartRequired()).isEmpty();
		assertThat(userOf(this.app.context().getBean(DataSource.class))).isEqualTo("two");
		assertThat(boots("one", "spring.datasource.password=canary-wrong").reload().status())
			.isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void everyPoolBehindARouterFollows() {
		boots("one").with(Routed.class).start(ON);
		assertThat(boots("two").reload().restartRequired()).isEmpty();
		assertThat(routes()).map(PoolTests::userOf).containsExactly("two", "two");
	}

	@Test
	void replicaOfALazyProxyFollows() {
		boots("one").with(WithReplica.class).start(ON);
		assertThat(boots("two").reload().restartRequired()).isEmpty();
		assertThat(userOf(this.app.context().getBean(WithReplica.class).replica)).isEqualTo("two");
	}

	@Test
	void routeThatIsNoPoolNeedsARestart() {
		boots("one").with(Routed.class).start(ON, "--unpooled=true");
		assertThat(boots("two").reload().restartRequired()).containsExactly("spring.datasource.password",
				"spring.datasource.username");
		assertThat(routes()).map(PoolTests::userOf).containsExactly("one", "one");
	}

	@Test
	void connectionThatIsBeingOpenedDuringARotationDoesNotStay() {
		boots("one").with(Boots.class)
			.start(ON, "--spring.datasource.hikari.connection-timeout=1000",
					"--spring.datasource.hikari.maximum-pool-size=1");
		HikariDataSource pool = this.app.context().getBean(HikariDataSource.class);
		CompletableFuture<Void> opening = new CompletableFuture<>();
		CompletableFuture<Void> rotated = new CompletableFuture<>();
		pool.setInitializationFailTimeout(-1);
		pool.setDataSource(new DriverManagerDataSource(database.url()) {

			@Override
			public Connection getConnection(String user, String password) throws SQLException {
				if (opening.complete(null)) {
					rotated.join();
				}
				return super.getConnection(user, password);
			}

		});
		CompletableFuture<String> first = CompletableFuture.supplyAsync(() -> userOf(pool));
		opening.join();
		boots("two").reload();
		rotated.complete(null);
		await().ignoreExceptions().until(() -> first.isDone() && userOf(pool).equals("two"));
	}

	private Collection<DataSource> routes() {
		return this.app.context().getBean(AbstractRoutingDataSource.class).getResolvedDataSources().values();
	}

	@EnableConfigurationProperties(DataSourceProperties.class)
	static class Routed {

		@Bean
		AbstractRoutingDataSource router(DataSourceProperties properties,
				@Value("${unpooled:false}") boolean unpooled) {
			AbstractRoutingDataSource router = new AbstractRoutingDataSource() {

				@Override
				protected Object determineCurrentLookupKey() {
					throw new IllegalStateException("No tenant");
				}

			};
			router.setTargetDataSources(Map.of("main", properties.initializeDataSourceBuilder().build(), "replica",
					unpooled ? properties.initializeDataSourceBuilder().type(DriverManagerDataSource.class).build()
							: properties.initializeDataSourceBuilder().build()));
			return router;
		}

		@Bean
		DisposableBean closer(AbstractRoutingDataSource router) {
			return () -> router.getResolvedDataSources()
				.values()
				.stream()
				.filter(HikariDataSource.class::isInstance)
				.forEach((pool) -> ((HikariDataSource) pool).close());
		}

	}

	@EnableConfigurationProperties(DataSourceProperties.class)
	static class WithReplica implements DisposableBean {

		private HikariDataSource main;

		private HikariDataSource replica;

		@Bean
		LazyConnectionDataSourceProxy lazy(DataSourceProperties properties) {
			this.main = properties.initializeDataSourceBuilder().type(HikariDataSource.class).build();
			this.replica = properties.initializeDataSourceBuilder().type(HikariDataSource.class).build();
			LazyConnectionDataSourceProxy lazy = new LazyConnectionDataSourceProxy(this.main);
			lazy.setReadOnlyDataSource(this.replica);
			return lazy;
		}

		@Override
		public void destroy() {
			this.main.close();
			this.replica.close();
		}

	}

}
