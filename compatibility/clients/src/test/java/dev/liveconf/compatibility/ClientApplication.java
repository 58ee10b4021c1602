package dev.liveconf.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * An application with {@code liveconf.apply=all}. No client is left at its default
 * address.
 */
final class ClientApplication implements AfterEachCallback {

	static final String BRAVE = "org.springframework.boot.micrometer.tracing.brave.autoconfigure.BraveAutoConfiguration";

	static final String OPEN_TELEMETRY = "org.springframework.boot.micrometer.tracing.opentelemetry.autoconfigure.OpenTelemetryTracingAutoConfiguration";

	private static final String REDIS = "org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration";

	private final Deque<AutoCloseable> open = new ArrayDeque<>();

	private final Path directory;

	private ConfigurableApplicationContext context;

	ClientApplication() {
		try {
			this.directory = Files.createTempDirectory("liveconf");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	Path directory() {
		return this.directory;
	}

	<T extends AutoCloseable> T closing(T resource) {
		this.open.push(resource);
		return resource;
	}

	ConfigurableApplicationContext start(String properties, Class<?>... sources) throws IOException {
		save(properties);
		String excluded = OPEN_TELEMETRY + (properties.contains("spring.data.redis.port") ? "" : "," + REDIS);
		this.context = closing(new SpringApplicationBuilder(App.class).sources(sources)
			.properties("spring.config.location=" + this.directory + "/", "spring.main.web-application-type=none",
					"server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate",
					"spring.data.redis.host=127.0.0.1", "liveconf.apply=all", "liveconf.watch.enabled=false",
					"liveconf.close-delay=1s", "spring.autoconfigure.exclude=" + excluded)
			.run());
		return this.context;
	}

	<T> T bean(Class<T> type) {
		return this.context.getBean(type);
	}

	void save(String properties) throws IOException {
		Files.writeString(this.directory.resolve("application.properties"), properties);
	}

	ReloadResult reload(String properties) throws IOException {
		save(properties);
		return bean(LiveConfig.class).reload();
	}

	/**
	 * Make an edit that must apply in full.
	 */
	void apply(String properties) throws IOException {
		ReloadResult result = reload(properties);
		assertThat(result.problems()).isEmpty();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.restartRequired()).isEmpty();
	}

	/**
	 * Make an edit that must be rejected, and return its problems.
	 */
	String reject(String properties) throws IOException {
		ReloadResult result = reload(properties);
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		return result.problems().toString();
	}

	@Override
	public void afterEach(ExtensionContext context) throws Exception {
		for (AutoCloseable each : this.open) {
			each.close();
		}
		FileSystemUtils.deleteRecursively(this.directory);
	}

	@EnableAutoConfiguration
	static class App {

	}

}
