package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import com.sun.net.httpserver.HttpServer;
import dev.liveconf.ConfigException;
import dev.liveconf.ConfigFiles;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class StarterAloneTests {

	@TempDir
	Path directory;

	@Test
	void runsOnTheChosenBootWithNoOptionalLibrary() {
		assertThat(SpringBootVersion.getVersion())
			.isEqualTo(System.getProperty("spring-boot.version", SpringBootVersion.getVersion()));
		assertThat(List.of("jakarta.validation.Validator", "jakarta.servlet.Servlet",
				"org.springframework.boot.actuate.endpoint.Show", "com.typesafe.config.Config",
				"tools.jackson.databind.JsonNode"))
			.noneMatch((name) -> ClassUtils.isPresent(name, null));
	}

	@Test
	void loadsEachFormatAndReloads() throws IOException {
		write("application.toml", "[app]\nname = 'one'\nhosts = []\nlabels = {}");
		write("application.ini", "[app]\nsize = 1\nname = lower");
		write("application.json", "{\"app.pin\": 1234}");
		write("application.env", "APP_TEXT='a${b:c}'");
		write("application.conf", "HOCON is not read without its library");
		try (ConfigurableApplicationContext context = run()) {
			Live<Settings> live = context.getBean(App.class).live;
			assertThat(live.get())
				.extracting(Settings::name, Settings::size, Settings::hosts, Settings::pin, Settings::text)
				.containsExactly("one", 1, List.of(), Secret.of("1234"), "a${b:c}");
			write("application.ini", "[app]\nsize = 2");
			await().until(() -> live.get().size() == 2);
			write("application.yaml", "app.name: two");
			await().until(() -> live.get().name().equals("two"));
			write("application.yaml", "app.size: many");
			assertThat(context.getBean(LiveConfig.class).check().problems()).singleElement()
				.asString()
				.contains("application.yaml:1:11: app.size needs a whole number");
		}
	}

	@Test
	void importOptionsAndConfigFilesWork() throws IOException {
		Path file = Files.write(this.directory.resolve("old.cfg"),
				"name = Größe".getBytes(StandardCharsets.ISO_8859_1));
		try (ConfigurableApplicationContext context = run(
				"--spring.config.import=liveconf:" + file + "[mount=app][encoding=ISO-8859-1]")) {
			ConfigFiles.write(context.getBean(Settings.class), this.directory.resolve("copy.toml"));
		}
		assertThat(ConfigFiles.load(Settings.class, this.directory.resolve("copy.toml")).name()).isEqualTo("Größe");
	}

	@Test
	void remotePropertiesWithACharsetLoad() throws IOException {
		HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		server.createContext("/", (exchange) -> {
			exchange.getResponseHeaders().add("Content-Type", "text/plain; charset=UTF-8");
			exchange.sendResponseHeaders(200, 0);
			exchange.getResponseBody().write("app.name=remote".getBytes(StandardCharsets.UTF_8));
			exchange.close();
		});
		server.start();
		try (ConfigurableApplicationContext context = run("--spring.config.import=liveconf:http://127.0.0.1:"
				+ server.getAddress().getPort() + "/app.properties")) {
			assertThat(context.getBean(Settings.class).name()).isEqualTo("remote");
		}
		finally {
			server.stop(0);
		}
	}

	@Test
	void brokenFileFailsTheStartWithItsLine() throws IOException {
		write("application.toml", "[app]\nsize = ");
		assertThatExceptionOfType(ConfigException.class).isThrownBy(this::run)
			.withMessageContaining("application.toml:2:8: invalid TOML");
	}

	private ConfigurableApplicationContext run(String... arguments) {
		return new SpringApplicationBuilder(App.class).properties("spring.config.location=" + this.directory + "/")
			.run(arguments);
	}

	private void write(String name, String text) throws IOException {
		Files.writeString(this.directory.resolve(name), text);
	}

	@ConfigurationProperties("app")
	record Settings(String name, int size, List<String> hosts, Map<String, String> labels, Secret pin, String text) {

	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(Settings.class)
	static class App {

		@Autowired
		Live<Settings> live;

	}

}
