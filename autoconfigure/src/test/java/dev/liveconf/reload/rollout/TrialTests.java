package dev.liveconf.reload.rollout;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

import com.sun.net.httpserver.HttpServer;
import dev.liveconf.ConfigException;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.health.actuate.endpoint.HealthEndpoint;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class TrialTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Web.WithShop.class, Mood.class);

	@ParameterizedTest
	@ValueSource(strings = { "down", "hangs" })
	void editThatBreaksHealthIsTakenBackAndNotTriedAgain(String greeting, CapturedOutput output) {
		start(this.app.shop("greeting = 'fine'").watching(), "1m").shop("greeting = '" + greeting + "'");
		await().until(() -> generation() == 3);
		await().during(Duration.ofMillis(300)).until(() -> generation() == 3);
		assertThat(this.app.shop().greeting()).isEqualTo("fine");
		assertThat(status().rolledBack()).isEqualTo(new Cause(Cause.Kind.FAILED_TRIAL, 1L));
		assertThat(output).contains("Generation 2 failed its trial. Rolled back to the values of generation 1");
	}

	@Test
	void failedTrialLeavesTheOverridesAsTheyAreByThen() {
		start(this.app.shop("greeting = 'fine'"), "1m");
		Subscription closed = this.app.config().override(Map.of("shop.url", "closed"));
		this.app.shop("greeting = 'also fine'").reload();
		closed.close();
		this.app.config().override(Map.of("shop.max-items", 1));
		this.app.shop("greeting = 'down'").reload();
		await().until(() -> status().rolledBack() != null && this.app.shop().greeting().equals("fine"));
		assertThat(this.app.shop()).extracting(Shop::url, Shop::maxItems).containsExactly(null, 1);
	}

	@Test
	void secondEditRestartsThePeriodAndTheWayBackSkipsBoth() {
		start(this.app.shop("greeting = 'fine'"), "1m").shop("greeting = 'also fine'").reload();
		Trial first = status().trial();
		this.app.shop("greeting = 'down'").reload();
		assertThat(status().trial().until()).isAfter(first.until());
		await().until(() -> generation() == 4);
		assertThat(this.app.shop().greeting()).isEqualTo("fine");
	}

	@Test
	void oneFailedCheckIsForgivenAndAPassedEditIsTheNextWayBack() {
		start(this.app.shop("greeting = 'fine'"), "1s").shop("greeting = 'blips'").reload();
		await().until(() -> status().trial() == null);
		assertThat(generation()).isEqualTo(2);
		this.app.shop("greeting = 'down'").reload();
		await().until(() -> this.app.shop().greeting().equals("blips"));
	}

	@Test
	void noTrialIsHeldIfHealthWasDownBefore() {
		start(this.app.shop("greeting = 'down'"), "1m").shop("greeting = 'down'", "max-items = 2").reload();
		assertThat(generation()).isEqualTo(2);
		assertThat(status().trial()).isNull();
	}

	@Test
	void remoteDocumentIsCachedOnlyAfterItsTrial() throws IOException {
		AtomicReference<String> greeting = new AtomicReference<>("fine");
		HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		server.createContext("/", (exchange) -> {
			exchange.sendResponseHeaders(200, 0);
			exchange.getResponseBody().write(("shop.greeting=" + greeting).getBytes(StandardCharsets.UTF_8));
			exchange.close();
		});
		server.start();
		try {
			String[] arguments = { "--spring.config.import=liveconf:http://127.0.0.1:" + server.getAddress().getPort()
					+ "/a.properties", "--liveconf.remote.cache-directory={dir}/cache" };
			start(this.app, "2s", arguments);
			await().ignoreExceptions()
				.until(() -> this.app.path("cache").toFile().list((folder, name) -> !name.startsWith(".")).length == 1);
			Path cache = this.app.path("cache").toFile().listFiles()[0].toPath();
			greeting.set("down");
			this.app.reload();
			await().until(() -> generation() == 3);
			this.app.config().rollback(2);
			this.app.reload();
			await().during(Duration.ofMillis(300)).untilAsserted(() -> assertThat(cache).content().endsWith("fine"));
			this.app.config().rollback(1);
			greeting.set("better");
			this.app.reload();
			assertThat(cache).content().endsWith("fine");
			await().untilAsserted(() -> assertThat(cache).content().endsWith("better"));
			greeting.set("down");
			this.app.context().close();
			start(this.app, "2s", arguments);
			await().during(Duration.ofMillis(500)).untilAsserted(() -> assertThat(cache).content().endsWith("better"));
		}
		finally {
			server.stop(0);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "--management.endpoints.web.exposure.include=info",
			"--management.endpoint.health.access=none" })
	void trialWorksWithoutTheHealthEndpoint(String setting) {
		start(this.app.shop("greeting = 'fine'"), "1m", setting).shop("greeting = 'down'").reload();
		await().until(() -> generation() == 3);
		assertThat(this.app.context().getBeanNamesForType(HealthEndpoint.class)).isEmpty();
	}

	@Test
	void shutdownNamesTheHealthCheckThatAReloadWaitsFor(CapturedOutput output) {
		start(this.app.shop("greeting = 'hangs'"), "1m").shop("greeting = 'fine'");
		CompletableFuture.runAsync(this.app.config()::reload);
		await().until(this.app.context().getBean(Mood.class).hung::get);
		this.app.context().close();
		assertThat(output)
			.contains("A reload gave up waiting for the health check of a trial, so that shutdown could go on");
	}

	@Test
	void trialsGoOnAfterManyChecksHaveHung() {
		start(this.app.shop("greeting = 'fine'"), "1m");
		for (int i = 1; i <= 5; i++) {
			long expected = generation() + 2;
			this.app.shop("greeting = 'hangs'", "max-items = " + i).reload();
			await().until(() -> generation() == expected);
		}
		this.app.shop("greeting = 'better'").reload();
		assertThat(status().trial()).isNotNull();
	}

	@Test
	void lastProfileSwitchComesBackWithTheEditAfterAFailedTrial() {
		LiveConfig config = start(this.app.shop("greeting = 'fine'")
			.write("application-eu.toml", "region = 'eu'")
			.write("application-us.toml", "region = 'us'"), "1s").config();
		config.switchProfiles("eu");
		config.switchProfiles("us");
		config.rollback(2);
		this.app.shop("greeting = 'down'").reload();
		await().until(() -> generation() == 6);
		assertThat(status().rolledBack()).isNotNull();
		this.app.shop("greeting = 'better'").reload();
		assertThat(this.app.property("region")).isEqualTo("us");
	}

	@Test
	void unknownGroupOrNoActuatorStopsTheStart() {
		this.app.write("application.properties", "liveconf.trial.period=1m\nliveconf.trial.health-group=moody");
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(
					() -> Web.start(this.app, "none", false, "--management.endpoint.health.group.trial.include=mood"))
			.withMessageContainingAll("application.properties:2:29: liveconf.trial.health-group is not a health group",
					"trial");
		assertThat(this.app.with(Shop.Enabled.class).failure())
			.contains("application.properties:1:23: liveconf.trial.period needs health indicators");
	}

	private static TestApp start(TestApp app, String period, String... more) {
		return Web.start(app, "none", false, StringUtils.concatenateStringArrays(more,
				new String[] { "--liveconf.trial.period=" + period, "--liveconf.trial.health-group=trial",
						"--management.endpoint.health.group.trial.include=mood", "--liveconf.watch.interval=20ms" }))
			.app();
	}

	private long generation() {
		return this.app.config().snapshot().generation();
	}

	private ConfigStatus status() {
		return this.app.components().status();
	}

	static class Mood {

		final AtomicBoolean hung = new AtomicBoolean();

		@Bean
		HealthIndicator mood(Live<Shop> shop) {
			AtomicBoolean blipped = new AtomicBoolean();
			return () -> switch (shop.get().greeting()) {
				case "down" -> Health.down().build();
				case "hangs" -> {
					this.hung.set(true);
					yield new CompletableFuture<Health>().completeOnTimeout(Health.up().build(), 30, TimeUnit.SECONDS)
						.join();
				}
				case "blips" -> (blipped.getAndSet(true) ? Health.up() : Health.down()).build();
				default -> Health.up().build();
			};
		}

	}

	@Test
	void logSaysWhyATrialFailed(CapturedOutput output) {
		start(this.app.shop("greeting = 'fine'"), "1m").shop("greeting = 'down'").reload();
		await().until(() -> generation() == 3);
		assertThat(output).contains("Generation 2 is on trial until",
				"During the trial of generation 2, mood is DOWN.");
	}

	@ParameterizedTest
	@ValueSource(strings = { "cure", "fine" })
	void editThatWaitsDuringAFailingTrialIsNotLost(String greeting) {
		start(this.app.shop("greeting = 'fine'").watching(), "1m", "--liveconf.rollout.spread=3s",
				"--liveconf.rollout.id=a")
			.shop("greeting = 'down'")
			.reload();
		this.app.shop("greeting = '" + greeting + "'");
		await().until(() -> generation() >= 3 && this.app.shop().greeting().equals(greeting)
				&& status().waiting() == null && status().rolledBack() == null);
		assertThat(status().history().generationsBy(Cause.Kind.FAILED_TRIAL)).isOne();
	}

	@Test
	void profileSwitchThatFailedDoesNotComeBackWithTheNextEdit() {
		start(this.app.shop("greeting = 'fine'").write("application-bad.toml", "shop.greeting = 'down'"), "1m").config()
			.switchProfiles("bad");
		await().until(() -> generation() == 3);
		this.app.shop("greeting = 'next'").reload();
		assertThat(this.app.shop().greeting()).isEqualTo("next");
	}

}
