package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

import dev.liveconf.ConfigException;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import jakarta.validation.constraints.Min;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.ArgumentMatchers;
import org.mockito.Mockito;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cloud.bus.ServiceMatcher;
import org.springframework.cloud.bus.event.RefreshListener;
import org.springframework.cloud.bus.event.RefreshRemoteApplicationEvent;
import org.springframework.cloud.context.config.annotation.RefreshScope;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.cloud.context.environment.EnvironmentManager;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.IntervalTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class RefreshTests {

	@TempDir
	Path directory;

	private ConfigurableApplicationContext context;

	private App app;

	@BeforeEach
	void start() throws IOException {
		size(1);
		this.context = SpringApplication.run(App.class, "--spring.config.location=" + this.directory + "/",
				"--liveconf.watch.enabled=false", "--server.port=0", "--server.address=127.0.0.1",
				"--spring.cloud.bus.enabled=false", "--spring.autoconfigure.exclude=" + FleetTests.NO_DATABASE,
				"--management.endpoints.web.exposure.include=refresh");
		this.app = this.context.getBean(App.class);
	}

	@AfterEach
	void close() {
		this.context.close();
	}

	@Test
	void refreshEndpointUpdatesLiveValuesOnceAndChangesNoPublishedObject() throws IOException {
		Mutable published = this.app.mutable.get();
		assertThat(this.app.scoped.size()).isOne();
		size(2);
		assertThat(RestClient.create()
			.post()
			.uri(this.context.getEnvironment()
				.resolvePlaceholders("http://127.0.0.1:${local.server.port}/actuator/refresh"))
			.retrieve()
			.body(String.class)).isEqualTo("[\"app.size\"]");
		assertThat(List.of(this.app.fixed.get().size(), this.app.mutable.get().getSize(), this.app.proxied.getSize(),
				this.app.scoped.size()))
			.containsOnly(2);
		assertThat(this.context.getBean(Mutable.class).getSize()).as("Spring Cloud still rebinds the plain bean")
			.isEqualTo(2);
		assertThat(published.getSize()).isOne();
		assertSettledAt(2, 1);
	}

	@Test
	void rejectedRefreshLeavesTheEnvironmentAlone() throws IOException {
		size(0);
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(this.context.getBean(ContextRefresher.class)::refresh);
		assertThat(this.context.getEnvironment().getProperty("app.size")).isEqualTo("1");
		assertThat(this.context.getBean(Mutable.class).getSize()).isOne();
	}

	@Test
	void busEventUpdatesLiveValues() throws IOException {
		ServiceMatcher everyone = Mockito.mock();
		Mockito.when(everyone.isForSelf(ArgumentMatchers.any())).thenReturn(true);
		this.context
			.addApplicationListener(new RefreshListener(this.context.getBean(ContextRefresher.class), everyone));
		size(2);
		this.context.publishEvent(new RefreshRemoteApplicationEvent(this, "other", () -> "**"));
		assertThat(this.app.fixed.get().size()).isEqualTo(2);
	}

	@Test
	void ownReloadRefreshesTheScopeOnce() throws IOException {
		assertThat(this.app.scoped.size()).isOne();
		size(2);
		this.context.getBean(LiveConfig.class).reload();
		assertSettledAt(2, 1);
		assertThat(this.app.scoped.size()).isEqualTo(2);
	}

	@Test
	void ownReloadRefreshesOnlyTheScopedBeansThatReadAChangedKey() throws IOException {
		Map<String, String> readers = Map.of("app.size", "scoped viaLive viaScoped", "other", "viaEnvironment",
				"table.entry", "viaBinder", "logging.level.a", "");
		List<String> names = List.of("scoped", "viaBean", "viaLive", "viaScoped", "viaEnvironment", "viaBinder");
		this.app.scoped.size();
		for (String key : readers.keySet()) {
			List<Object> before = names.stream().map((name) -> this.context.getBean("scopedTarget." + name)).toList();
			this.context.getBean(LiveConfig.class).override(Map.of(key, key.startsWith("logging") ? "debug" : 2));
			await().during(Duration.ofMillis(200))
				.untilAsserted(() -> assertThat(names.stream()
					.filter((name) -> !before.contains(this.context.getBean("scopedTarget." + name)))
					.collect(Collectors.joining(" "))).isEqualTo(readers.get(key)));
		}
	}

	@Test
	void scopedJobGoesOnWithItsNewSchedule() {
		this.context.getBean(LiveConfig.class).override(Map.of("job.delay", "2h"));
		await().untilAsserted(() -> assertThat(this.context.getBean(ScheduledTaskHolder.class).getScheduledTasks())
			.map((task) -> ((IntervalTask) task.getTask()).getIntervalDuration())
			.containsExactly(Duration.ofHours(2)));
	}

	@Test
	void refreshReportsTheKeysThatChangedSinceTheLastOne() throws IOException {
		List<Set<String>> events = new ArrayList<>();
		this.context.addApplicationListener((event) -> {
			if (event instanceof EnvironmentChangeEvent change) {
				events.add(change.getKeys());
			}
		});
		size(2);
		this.context.getBean(LiveConfig.class).reload();
		ContextRefresher refresher = this.context.getBean(ContextRefresher.class);
		assertThat(List.of(refresher.refresh(), refresher.refresh())).containsExactly(Set.of("app.size"), Set.of())
			.isEqualTo(events);
	}

	@Test
	void changeThroughCloudsEnvironmentManagerReachesLiveValues() {
		this.context.getBean(EnvironmentManager.class).setProperty("app.size", "5");
		assertThat(this.app.fixed.get().size()).isEqualTo(5);
	}

	private void assertSettledAt(long generation, int refreshes) {
		await().during(Duration.ofMillis(300))
			.untilAsserted(() -> assertThat(
					List.of(this.context.getBean(LiveConfig.class).snapshot().generation(), this.app.refreshes.get()))
				.isEqualTo(List.of(generation, refreshes)));
	}

	private void size(int size) throws IOException {
		Files.writeString(this.directory.resolve("application.toml"), "app.size = " + size);
	}

	@Validated
	@ConfigurationProperties("app")
	record Fixed(@Min(1) int size) {

	}

	@ConfigurationProperties("app")
	public static class Mutable {

		private int size;

		public int getSize() {
			return this.size;
		}

		public void setSize(int size) {
			this.size = size;
		}

	}

	@Reloadable
	@ConfigurationProperties("app")
	public static class Proxied {

		private int size;

		public int getSize() {
			return this.size;
		}

		public void setSize(int size) {
			this.size = size;
		}

	}

	@EnableScheduling
	@EnableAutoConfiguration
	@EnableConfigurationProperties({ Fixed.class, Mutable.class, Proxied.class })
	static class App {

		final AtomicInteger refreshes = new AtomicInteger();

		@Autowired
		Live<Fixed> fixed;

		@Autowired
		Live<Mutable> mutable;

		@Autowired
		Proxied proxied;

		@Autowired
		Scoped scoped;

		@Bean
		@RefreshScope
		static Scoped scoped(@Value("${app.size}") int size) {
			return new Scoped(size);
		}

		@Bean
		@RefreshScope
		static Scoped viaBean(Mutable mutable) {
			return new Scoped(mutable.getSize());
		}

		@Bean
		@RefreshScope
		static Scoped viaLive(Live<Fixed> fixed) {
			return new Scoped(fixed.get().size());
		}

		@Bean
		@RefreshScope
		static Scoped viaScoped(Scoped scoped) {
			return new Scoped(scoped.size());
		}

		@Bean
		@RefreshScope
		static Scoped viaEnvironment(Environment environment) {
			return new Scoped(environment.getProperty("other", Integer.class, 0));
		}

		@Bean
		@RefreshScope
		static Scoped viaBinder(Environment environment) {
			return new Scoped(Binder.get(environment).bind("table", Map.class).orElse(Map.of()).size());
		}

		@Bean
		@RefreshScope
		static Job job() {
			return new Job();
		}

		@org.springframework.context.event.EventListener(RefreshScopeRefreshedEvent.class)
		void count() {
			this.refreshes.incrementAndGet();
		}

	}

	static class Job {

		@Scheduled(fixedDelayString = "${job.delay:1h}")
		void run() {
		}

	}

	static class Scoped {

		private final int size;

		Scoped(int size) {
			this.size = size;
		}

		int size() {
			return this.size;
		}

	}

}
