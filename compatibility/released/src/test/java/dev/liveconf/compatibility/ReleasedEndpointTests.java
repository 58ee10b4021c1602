package dev.liveconf.compatibility;

import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

class ReleasedEndpointTests {

	private final HttpClient client = HttpClient.newHttpClient();

	private String actuator;

	@TempDir
	Path directory;

	@Test
	void routesStatusCodesAndFieldsAreAsReleased() throws Exception {
		Path file = Files.copy(Recorded.file("shop/application.toml"), this.directory.resolve("application.toml"));
		try (ConfigurableApplicationContext context = start()) {
			String edited = "server.max-http-request-header-size = '9KB'\n"
					+ Files.readString(file).replace("\"Hi\"", "\"Ho\"").replace("1234", "4321");
			Files.writeString(file, edited);
			assertAnswer("endpoint-dry-run", 200, post("{\"dryRun\": true}"));
			assertAnswer("endpoint-applied", 200, post("{}"));
			Files.writeString(file, edited.replace("= 5", "= 0\ntimout = 1"));
			assertAnswer("endpoint-rejected", 422, post("{}"));
			assertAnswer("endpoint-config", 200, get("effectiveconfig?prefix=shop"));
			assertAnswer("endpoint-key", 200, get("effectiveconfig/SERVER_MAXHTTPREQUESTHEADERSIZE"));
			assertAnswer("endpoint-health", 200, get("health/liveconf"));
			assertAnswer("endpoint-info", 200, get("info"));
			assertThat(get("effectiveconfig/no.such.key").statusCode()).isEqualTo(404);
			assertThat(get("metrics").body()).contains("\"liveconf.reloads\"", "\"liveconf.generation\"",
					"\"liveconf.fingerprint\"", "\"liveconf.rejected\"", "\"liveconf.restart.required\"",
					"\"liveconf.sources.failing\"");
		}
	}

	@Test
	void trialAndRollbackAreAsReleased() throws Exception {
		Path file = Files.copy(Recorded.file("shop/application.toml"), this.directory.resolve("application.toml"));
		try (ConfigurableApplicationContext context = start("liveconf.trial.period=1h")) {
			Files.writeString(file, Files.readString(file).replace("\"Hi\"", "\"Ho\""));
			assertAnswer("endpoint-edit-on-trial", 200, post("{}"));
			assertAnswer("endpoint-trial", 200, get("effectiveconfig?prefix=shop.greeting"));
			assertAnswer("endpoint-rollback-dry-run", 200, post("{\"rollbackTo\": 1, \"dryRun\": true}"));
			assertAnswer("endpoint-rollback-refused", 422, post("{\"rollbackTo\": 9}"));
			assertAnswer("endpoint-rollback", 200, post("{\"rollbackTo\": 1}"));
			assertAnswer("endpoint-rolled-back", 200, get("effectiveconfig?prefix=shop.greeting"));
			assertAnswer("endpoint-health-rolled-back", 200, get("health/liveconf"));
			assertThat(get("metrics").body()).contains("\"liveconf.changes\"", "\"liveconf.rolled.back\"",
					"\"liveconf.waiting\"");
		}
	}

	private ConfigurableApplicationContext start(String... properties) {
		ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class)
			.properties("spring.config.location=" + this.directory + "/", "server.port=0", "server.address=127.0.0.1",
					"server.shutdown=immediate", "liveconf.watch.enabled=false",
					"management.endpoints.web.exposure.include=*", "management.endpoint.health.show-details=always",
					"management.endpoint.effectiveconfig.access=unrestricted",
					"management.endpoint.effectiveconfig.show-values=always")
			.properties(properties)
			.run("--spring.profiles.active=prod");
		this.actuator = context.getEnvironment().resolvePlaceholders("http://127.0.0.1:${local.server.port}/actuator/");
		return context;
	}

	private void assertAnswer(String name, int status, HttpResponse<String> response) throws Exception {
		assertThat(response.statusCode()).as(name).isEqualTo(status);
		Recorded.assertJson(name, response.body().replace(this.directory + File.separator, ""));
	}

	private HttpResponse<String> get(String path) throws Exception {
		return this.client.send(HttpRequest.newBuilder(URI.create(this.actuator + path)).build(),
				HttpResponse.BodyHandlers.ofString());
	}

	private HttpResponse<String> post(String json) throws Exception {
		return this.client.send(HttpRequest.newBuilder(URI.create(this.actuator + "effectiveconfig"))
			.header("Content-Type", "application/json")
			.POST(HttpRequest.BodyPublishers.ofString(json))
			.build(), HttpResponse.BodyHandlers.ofString());
	}

}
