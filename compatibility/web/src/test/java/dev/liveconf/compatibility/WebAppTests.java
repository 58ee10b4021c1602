package dev.liveconf.compatibility;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class WebAppTests {

	private static final RestClient client = RestClient.builder()
		.defaultStatusHandler((status) -> true, (request, response) -> {
		})
		.build();

	@TempDir
	Path directory;

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void reloadsWithASeparateManagementPort(boolean lazy) throws IOException {
		size(1);
		try (ConfigurableApplicationContext context = SpringApplication.run(WebApp.class,
				arguments("--spring.main.lazy-initialization=" + lazy, "--management.server.port=0",
						"--management.server.address=127.0.0.1", "--management.endpoints.web.exposure.include=*",
						"--management.endpoint.effectiveconfig.access=unrestricted", "--liveconf.strict=true"))) {
			String app = context.getEnvironment().resolvePlaceholders("http://127.0.0.1:${local.server.port}");
			String endpoint = context.getEnvironment()
				.resolvePlaceholders("http://127.0.0.1:${local.management.port}/actuator/effectiveconfig");
			for (int size = 2; size <= 3; size++) {
				awaitSize(app, size(size));
			}
			assertThat(get(endpoint)).contains(context.getBean(LiveConfig.class).snapshot().fingerprint());
			size(0);
			assertThat(client.post()
				.uri(endpoint)
				.contentType(MediaType.APPLICATION_JSON)
				.body("{}")
				.retrieve()
				.toBodilessEntity()
				.getStatusCode()
				.value()).isEqualTo(422);
			assertThat(get(app + "/size")).isEqualTo("3 3");
		}
	}

	@Test
	void parentAndChildEachReload() throws IOException {
		size(1);
		ConfigurableApplicationContext child = new SpringApplicationBuilder(Parent.class).child(WebApp.class)
			.web(WebApplicationType.SERVLET)
			.run(arguments());
		try (ConfigurableApplicationContext parent = (ConfigurableApplicationContext) child.getParent(); child) {
			awaitSize(child.getEnvironment().resolvePlaceholders("http://127.0.0.1:${local.server.port}"), size(2));
			await().until(() -> parent.getBean(Parent.class).settings.get().size() == 2);
			assertThat(child.getBean(LiveConfig.class)).isNotSameAs(parent.getBean(LiveConfig.class));
		}
	}

	@Test
	void reloadsAfterADevtoolsRestartWithOneWatcher() throws Exception {
		size(1);
		Path classes = Files.createDirectory(this.directory.resolve("classes"));
		Path log = this.directory.resolve("out.log");
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-cp", classes + File.pathSeparator + System.getProperty("java.class.path"),
				WebApp.class.getName());
		java.command().addAll(List.of(arguments("--spring.devtools.livereload.enabled=false")));
		Process process = java.redirectErrorStream(true).redirectOutput(log.toFile()).start();
		try {
			for (int start = 1; start <= 2; start++) {
				int starts = start;
				await().atMost(Duration.ofMinutes(1))
					.until(() -> StringUtils.countOccurrencesOf(Files.readString(log), "Started WebApp") == starts);
				String app = "http://127.0.0.1:" + Pattern.compile("started on port (\\d+)")
					.matcher(Files.readString(log))
					.results()
					.toList()
					.get(start - 1)
					.group(1);
				awaitSize(app, size(start + 1));
				assertThat(get(app + "/watchers")).isEqualTo("1");
				Files.writeString(classes.resolve("changed.txt"), "change " + start);
			}
		}
		finally {
			process.destroyForcibly().waitFor();
		}
	}

	private String[] arguments(String... more) {
		return StringUtils.concatenateStringArrays(more,
				new String[] { "--spring.config.location=" + this.directory + "/", "--server.port=0",
						"--server.address=127.0.0.1", "--server.shutdown=immediate" });
	}

	private int size(int size) throws IOException {
		Files.writeString(this.directory.resolve("application.toml"), "app.size = " + size);
		return size;
	}

	private static void awaitSize(String app, int size) {
		await().untilAsserted(() -> assertThat(get(app + "/size")).isEqualTo(size + " " + size));
	}

	private static String get(String url) {
		return client.get().uri(url).retrieve().body(String.class);
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(WebApp.Settings.class)
	static class Parent {

		@Autowired
		Live<WebApp.Settings> settings;

	}

}
