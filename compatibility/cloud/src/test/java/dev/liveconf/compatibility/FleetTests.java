package dev.liveconf.compatibility;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cloud.config.server.EnableConfigServer;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * A real Config Server and three applications, each a process on loopback.
 */
class FleetTests {

	static final String NO_DATABASE = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";

	private final List<Process> processes = new ArrayList<>();

	private final List<Integer> instances = new ArrayList<>();

	@TempDir
	Path directory;

	@AfterEach
	void stopAll() throws InterruptedException {
		for (Process process : this.processes) {
			process.destroyForcibly().waitFor();
		}
	}

	@Test
	void followsAServerThatServesToml() throws Exception {
		Path file = Files.createDirectory(this.directory.resolve("served")).resolve("shop.toml");
		followsTheServer((size) -> Files.writeString(file, "[app]\nsize = " + size), "--spring.profiles.active=native",
				"--spring.cloud.config.server.native.search-locations=" + file.getParent().toUri(),
				"--spring.autoconfigure.exclude=" + NO_DATABASE);
	}

	@Test
	void followsAServerOnSqlite() throws Exception {
		String url = "jdbc:sqlite:" + this.directory.resolve("config.db");
		followsTheServer((size) -> {
			try (Connection connection = DriverManager.getConnection(url);
					Statement sql = connection.createStatement()) {
				sql.execute(
						"create table if not exists properties (application, profile, label, \"key\" primary key, \"value\")");
				sql.execute("replace into properties values ('shop', 'default', 'master', 'app.size', '" + size + "')");
			}
		}, "--spring.profiles.active=jdbc", "--spring.datasource.url=" + url,
				"--spring.cloud.config.server.jdbc.default-label=master");
	}

	private void followsTheServer(Store store, String... serverArguments) throws Exception {
		store.setSize(1);
		int port = freePort();
		Process server = start(Server.class, port, serverArguments);
		eventually(() -> assertThat(get(port, "/shop/default")).contains("app.size"));
		for (String optional : List.of("", "", "optional:")) {
			this.instances.add(freePort());
			start(Instance.class, this.instances.get(this.instances.size() - 1), "--spring.application.name=shop",
					"--spring.cloud.config.enabled=true",
					"--spring.config.import=" + optional + "configserver:http://127.0.0.1:" + port,
					"--spring.autoconfigure.exclude=" + NO_DATABASE, "--liveconf.watch.remote-interval=300ms",
					"--management.endpoint.health.show-details=always");
		}
		String first = agreeOn(1);
		store.setSize(2);
		String second = agreeOn(2);
		assertThat(second).isNotEqualTo(first);
		assertThat(Path.of("target/Instance-" + this.instances.get(0) + ".log")).content()
			.satisfies((log) -> assertThat(log.substring(log.indexOf("Started FleetTests")))
				.doesNotContain("Fetching config", "Located environment"));

		store.setSize(0);
		eventually(() -> assertThat(ask("/actuator/health"))
			.allMatch((health) -> health.contains("app.size must be at least 1")));
		assertThat(agreeOn(2)).isEqualTo(second);

		server.destroyForcibly().waitFor();
		eventually(() -> assertThat(ask("/actuator/health")).allMatch((health) -> health.contains("failingSources")));
		assertThat(agreeOn(2)).isEqualTo(second);

		store.setSize(3);
		start(Server.class, port, serverArguments);
		assertThat(agreeOn(3)).isNotEqualTo(second);
		eventually(() -> assertThat(ask("/actuator/health"))
			.noneMatch((health) -> health.contains("failingSources") || health.contains("rejected")));
	}

	/**
	 * Wait until all instances serve a size, and return their one fingerprint.
	 */
	private String agreeOn(int size) {
		eventually(() -> assertThat(ask("/state")).allMatch((state) -> state.startsWith(size + " v1:")));
		Set<String> states = new HashSet<>(ask("/state"));
		assertThat(states).hasSize(1);
		return states.iterator().next().split(" ")[1];
	}

	private List<String> ask(String path) {
		return this.instances.stream().map((port) -> get(port, path)).toList();
	}

	private Process start(Class<?> main, int port, String... arguments) throws IOException {
		// The port differs between instances, so it must not be part of the fingerprint.
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"),
				main.getName(), "--server.port=" + port, "--server.address=127.0.0.1",
				"--spring.cloud.bus.enabled=false", "--liveconf.fingerprint.exclude=server.port");
		java.command().addAll(List.of(arguments));
		Process process = java.redirectErrorStream(true)
			.redirectOutput(
					ProcessBuilder.Redirect.appendTo(new File("target/" + main.getSimpleName() + "-" + port + ".log")))
			.start();
		this.processes.add(process);
		return process;
	}

	private static void eventually(ThrowingRunnable assertion) {
		await().atMost(Duration.ofMinutes(2))
			.pollInterval(Duration.ofMillis(300))
			.ignoreExceptions()
			.untilAsserted(assertion);
	}

	private static String get(int port, String path) {
		return RestClient.create().get().uri("http://127.0.0.1:" + port + path).retrieve().body(String.class);
	}

	private static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

	interface Store {

		void setSize(int size) throws Exception;

	}

	@EnableConfigServer
	@EnableAutoConfiguration
	static class Server {

		public static void main(String[] args) {
			SpringApplication.run(Server.class, args);
		}

	}

	@RestController
	@EnableAutoConfiguration
	@EnableConfigurationProperties(RefreshTests.Fixed.class)
	static class Instance {

		@Autowired
		LiveConfig config;

		public static void main(String[] args) {
			SpringApplication.run(Instance.class, args);
		}

		@GetMapping("/state")
		String state() {
			ConfigSnapshot snapshot = this.config.snapshot();
			return snapshot.get(RefreshTests.Fixed.class).size() + " " + snapshot.fingerprint();
		}

	}

}
