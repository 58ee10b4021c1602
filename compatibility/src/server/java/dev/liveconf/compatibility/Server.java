package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * An application as a process on loopback.
 */
final class Server implements AutoCloseable {

	private final Process process;

	private final RestClient client;

	Server(Class<?> main, Path directory, Consumer<ProcessBuilder> customizer) throws IOException {
		Path log = Files.createTempFile(Path.of("target"), main.getSimpleName(), ".log");
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"),
				main.getName(), "--server.port=0", "--server.address=127.0.0.1");
		customizer.accept(java);
		this.process = java.directory(directory.toFile())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		await().atMost(Duration.ofMinutes(2))
			.until(() -> Files.readString(log).contains("Started " + main.getSimpleName()) || !this.process.isAlive());
		Matcher port = Pattern.compile("started on port (\\d+)").matcher(Files.readString(log));
		assertThat(port.find()).as(Files.readString(log)).isTrue();
		this.client = RestClient.create("http://127.0.0.1:" + port.group(1));
	}

	Map<String, String> get(String path) {
		return this.client.get().uri(path).retrieve().body(new ParameterizedTypeReference<>() {
		});
	}

	Map<String, String> post(String path) {
		return this.client.post().uri(path).retrieve().body(new ParameterizedTypeReference<>() {
		});
	}

	/**
	 * Post to an actuator endpoint, which may refuse.
	 */
	void trigger(String path) {
		this.client.post()
			.uri(path)
			.contentType(MediaType.APPLICATION_JSON)
			.body("{}")
			.exchange((request, response) -> response.getStatusCode());
	}

	@Override
	public void close() throws InterruptedException {
		this.process.destroyForcibly().waitFor();
	}

}
