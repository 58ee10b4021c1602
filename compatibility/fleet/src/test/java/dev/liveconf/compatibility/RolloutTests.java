package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.Live;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class RolloutTests {

	private static final String SETTINGS = """
			server.port=0
			server.address=127.0.0.1
			management.endpoints.web.exposure.include=health,effectiveconfig
			management.endpoint.health.group.trial.include=backend
			liveconf.trial.period=3s
			liveconf.trial.health-group=trial
			liveconf.rollout.spread=12s
			""";

	private static final Duration PATIENCE = Duration.ofMinutes(2);

	@TempDir
	Path directory;

	private final List<Process> processes = new ArrayList<>();

	private final List<RestClient> instances = new ArrayList<>();

	@AfterEach
	void stop() throws InterruptedException {
		for (Process process : this.processes) {
			process.destroyForcibly().waitFor();
		}
	}

	@Test
	void harmfulEditIsTakenBackByEachAndAGoodOneReachesAll() throws IOException {
		save("first");
		for (int i = 0; i < 5; i++) {
			start("instance-" + i);
		}
		List<String> first = fingerprints();
		assertThat(first).hasSize(1);
		save("broken");
		assertThat(await().atMost(PATIENCE)
			.until(this::states, (states) -> states.stream().anyMatch((state) -> state.has("waiting"))))
			.anyMatch((state) -> state.at("/waiting/changes/0/name").asString("").equals("backend"));
		List<JsonNode> states = await().atMost(PATIENCE)
			.until(this::states, (all) -> all.stream().allMatch((state) -> state.has("rolledBack")));
		assertThat(states).extracting((state) -> state.at("/history/0/cause").asString()).containsOnly("failed-trial");
		assertThat(fingerprints()).isEqualTo(first);
		assertThat(Collections.min(times(states, 0))).as("one had recovered before the last took the edit")
			.isBefore(Collections.max(times(states, 1)));
		save("second");
		await().atMost(PATIENCE)
			.until(this::states,
					(all) -> all.stream()
						.allMatch((state) -> state.get("generation").asInt() == 4 && !state.has("trial")
								&& !state.has("rolledBack")));
		assertThat(fingerprints()).hasSize(1).isNotEqualTo(first);
	}

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(App.class, this.directory).assertAgreement(SETTINGS + "backend=first",
				"liveconf.rollout.spread=long");
	}

	private static List<Instant> times(List<JsonNode> states, int entry) {
		return states.stream().map((state) -> Instant.parse(state.at("/history/" + entry + "/at").asString())).toList();
	}

	private List<String> fingerprints() {
		return states().stream().map((state) -> state.get("fingerprint").asString()).distinct().toList();
	}

	private List<JsonNode> states() {
		return this.instances.stream()
			.map((instance) -> instance.get()
				.uri("/actuator/effectiveconfig?prefix=backend")
				.retrieve()
				.body(JsonNode.class))
			.toList();
	}

	private void save(String backend) throws IOException {
		Files.writeString(this.directory.resolve("application.properties"), SETTINGS + "backend=" + backend);
	}

	private void start(String id) throws IOException {
		Path log = Path.of("target", id + ".log");
		Process process = new ProcessBuilder(System.getProperty("java.home") + "/bin/java", "-XX:TieredStopAtLevel=1",
				"-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), App.class.getName(),
				"--liveconf.rollout.id=" + id)
			.directory(this.directory.toFile())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		this.processes.add(process);
		await().atMost(PATIENCE).until(() -> Files.readString(log).contains("Started ") || !process.isAlive());
		Matcher port = Pattern.compile("started on port (\\d+)").matcher(Files.readString(log));
		assertThat(port.find()).as(Files.readString(log)).isTrue();
		this.instances.add(RestClient.create("http://127.0.0.1:" + port.group(1)));
	}

	@EnableAutoConfiguration
	static class App {

		public static void main(String[] args) {
			SpringApplication.run(App.class, args);
		}

		@Bean
		HealthIndicator backend(@Value("${backend}") Live<String> backend) {
			return () -> (backend.get().equals("broken") ? Health.down() : Health.up()).build();
		}

	}

}
