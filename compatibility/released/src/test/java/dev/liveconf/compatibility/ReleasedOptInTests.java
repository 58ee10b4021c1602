package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.ConfigChange;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A program that was written against 4ba1c85, and passes with it. It uses each way to opt
 * in that was new there.
 */
class ReleasedOptInTests {

	@TempDir
	Path directory;

	@Test
	void programGetsWhatItGotFromTheRelease() throws IOException {
		Path file = this.directory.resolve("application.toml");
		Files.writeString(file, settings("one", 2, "{ type = 'disk', path = '/a' }"));
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Program.class)
			.web(WebApplicationType.NONE)
			.properties("spring.config.location=" + file, "liveconf.watch.enabled=false",
					"liveconf.apply=datasource,executors,scheduled,server")
			.run()) {
			LiveConfig config = context.getBean(LiveConfig.class);
			Observer observer = context.getBean(Observer.class);
			assertThat(observer.see()).containsExactly("one", "one", "", 2, new Disk("/a"));
			Files.writeString(file, settings("two", 3, "{ type = 'bucket', name = 'b' }"));
			ReloadResult result = config.reload();
			assertThat(result.changes()).extracting(ConfigChange::name)
				.containsExactly("app.limit", "app.name", "app.storage.name", "app.storage.path", "app.storage.type",
						"spring.task.execution.pool.core-size");
			assertThat(result.restartRequired()).isEmpty();
			assertThat(observer.see()).containsExactly("two", "two", "two", 3, new Bucket("b"));
			assertThat(config.checkRollback(1).status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(config.snapshot().generation()).isEqualTo(2);
			config.rollback(1);
			assertThat(observer.see()).containsExactly("one", "one", "one", 2, new Disk("/a"));
		}
	}

	private static String settings(String text, int threads, String storage) {
		return "app = { name = '%s', limit = '%1$s', storage = %s }\nspring.task.execution.pool.core-size = %d\n"
			.formatted(text, storage, threads);
	}

	sealed interface Storage {

	}

	record Disk(String path) implements Storage {
	}

	record Bucket(String name) implements Storage {
	}

	@ConfigurationProperties("app")
	record App(Storage storage) {
	}

	record Observer(Supplier<String> client, @Value("${app.name}") Live<String> name, Limiter limiter,
			ThreadPoolTaskExecutor executor, Live<App> app) {

		List<Object> see() {
			return List.of(this.client.get(), this.name.get(), this.limiter.applied, this.executor.getCorePoolSize(),
					this.app.get().storage());
		}

	}

	static class Limiter implements ReloadParticipant {

		volatile String applied = "";

		@Override
		public Set<String> keys() {
			return Set.of("app.limit");
		}

		@Override
		public Runnable prepare(Binder next) {
			String limit = next.bind("app.limit", String.class).get();
			return () -> this.applied = limit;
		}

	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(App.class)
	@Import({ Observer.class, Limiter.class })
	static class Program {

		@Bean
		@Reloadable
		static Supplier<String> client(@Value("${app.name}") String name) {
			return () -> name;
		}

	}

}
