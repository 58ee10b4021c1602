package dev.liveconf.reload.bean;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import javax.sql.DataSource;

import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.Assert;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class TrafficTests {

	private static final List<HikariDataSource> pools = new CopyOnWriteArrayList<>();

	private static final List<AtomicBoolean> openClients = new CopyOnWriteArrayList<>();

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void restClientMovesBetweenServersWithNoFailedCall() throws Exception {
		List<HttpServer> servers = List.of(serve("0"), serve("1"));
		try {
			save("url=http://127.0.0.1:" + servers.get(0).getAddress().getPort()).with(Client.class)
				.start("--liveconf.close-delay=2s");
			RestClient client = this.app.context().getBean(RestClient.class);
			try (Traffic traffic = new Traffic(() -> client.get().retrieve().body(String.class))) {
				for (int i = 1; i <= 6; i++) {
					assertThat(save("url=http://127.0.0.1:" + servers.get(i % 2).getAddress().getPort()).reload()
						.restartRequired()).isEmpty();
					traffic.awaitAnswer("" + i % 2);
				}
				await().untilAsserted(() -> assertThat(openClients).map(AtomicBoolean::get)
					.containsExactly(false, false, false, false, false, false, true));
			}
		}
		finally {
			servers.forEach((server) -> server.stop(0));
		}
	}

	@Test
	void poolMovesBetweenDatabasesWithNoFailedTransaction() throws Exception {
		save("spring.datasource.url=jdbc:h2:mem:D0").with(Pool.class).start("--liveconf.close-delay=2s");
		DataSource pool = this.app.context().getBean(DataSource.class);
		TransactionTemplate transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
		Supplier<String> query = () -> JdbcClient.create(pool).sql("select database()").query(String.class).single();
		try (Traffic traffic = new Traffic(() -> transactions.execute((status) -> query.get() + query.get()))) {
			for (int i = 1; i <= 6; i++) {
				assertThat(save("spring.datasource.url=jdbc:h2:mem:D" + i % 2).reload().restartRequired()).isEmpty();
				traffic.awaitAnswer(("D" + i % 2).repeat(2));
			}
			await().untilAsserted(() -> assertThat(pools).map(HikariDataSource::isClosed)
				.containsExactly(true, true, true, true, true, true, false));
		}
		this.app.context().close();
		assertThat(pools).allMatch(HikariDataSource::isClosed);
	}

	private TestApp save(String text) {
		return this.app.write("application.properties", text);
	}

	private static HttpServer serve(String name) throws IOException {
		HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		server.createContext("/", (exchange) -> {
			exchange.sendResponseHeaders(200, 1);
			exchange.getResponseBody().write(name.getBytes(StandardCharsets.UTF_8));
			exchange.close();
		});
		server.start();
		return server;
	}

	static class Client {

		@Bean
		@Reloadable
		Connections connections(@Value("${url}") String url) {
			return new Connections(url, new AtomicBoolean(true));
		}

		@Bean
		@Reloadable
		RestClient client(Connections connections) {
			openClients.add(connections.open());
			return RestClient.builder()
				.baseUrl(connections.url())
				.requestFactory(new SimpleClientHttpRequestFactory())
				.requestInterceptor((request, body, execution) -> {
					ClientHttpResponse response = execution.execute(request, body);
					Assert.state(connections.open().get(), "closed during a call");
					return response;
				})
				.build();
		}

	}

	/**
	 * What a client holds open, since a {@link RestClient} itself has nothing to close.
	 */
	record Connections(String url, AtomicBoolean open) implements AutoCloseable {

		@Override
		public void close() {
			this.open.set(false);
		}

	}

	@ImportAutoConfiguration(org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration.class)
	static class Pool {

		@Bean
		@Reloadable
		DataSource dataSource(DataSourceProperties properties) {
			HikariDataSource pool = properties.initializeDataSourceBuilder().type(HikariDataSource.class).build();
			pools.add(pool);
			return pool;
		}

	}

}
