package dev.liveconf.load.remote;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import dev.liveconf.load.configdata.StartupConfigData;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class ForeignImportTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	private volatile StoreImport.Client store = () -> Map.of("shop.greeting", "one");

	@BeforeEach
	void registerClient() {
		StoreImport.Client client = () -> this.store.fetch();
		this.app.customize((application) -> application.addBootstrapRegistryInitializer(
				(registry) -> registry.register(StoreImport.Client.class, (context) -> client)));
	}

	static Stream<Named<StoreImport.Client>> outages() {
		return Stream.of(Named.of("null", () -> null), Named.of("no keys", Map::of), Named.of("exception", () -> {
			throw new IllegalStateException("down");
		}));
	}

	@ParameterizedTest
	@MethodSource("outages")
	void isPolledAndAnOutageDeletesNothing(StoreImport.Client outage) {
		this.app.watching().start("--spring.config.import=optional:store:a", "--liveconf.watch.remote-interval=50ms");
		this.store = () -> Map.of("shop.greeting", "two");
		await().until(() -> this.app.shop().greeting().equals("two"));
		this.store = outage;
		PolledSources polled = this.app.context().getBean(StartupConfigData.class).polled();
		await().until(() -> polled.failures().containsKey("store:a"));
		this.app.shop("max-items = 3");
		await().until(() -> this.app.shop().maxItems() == 3);
		assertThat(this.app.shop().greeting()).isEqualTo("two");
		this.store = () -> Map.of("shop.greeting", "three");
		await().until(() -> this.app.shop().greeting().equals("three") && polled.failures().isEmpty());
	}

	@ParameterizedTest
	@MethodSource("outages")
	void outageRightAfterStartupDeletesNothingEither(StoreImport.Client outage) {
		this.app.start("--spring.config.import=optional:store:a");
		this.store = outage;
		assertThat(this.app.problems(this.app.reload()))
			.containsExactly("store:a: is not available, and the keys it gave at start-up would be lost");
		assertThat(this.app.shop().greeting()).isEqualTo("one");
	}

	@Test
	void importThatWasDownAtStartupArrivesLater() {
		this.store = () -> null;
		this.app.watching().start("--spring.config.import=optional:store:a", "--liveconf.watch.remote-interval=50ms");
		this.store = () -> Map.of("shop.greeting", "late");
		await().until(() -> this.app.shop().greeting().equals("late"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "store:a+null", "store:missing+a" })
	void resourceThatGivesNothingIsSkippedAsBootDoes(String location) {
		this.app.start("--spring.config.import=" + location);
		this.store = () -> Map.of("shop.greeting", "two");
		assertThat(this.app.problems(this.app.shop("max-items = 3").reload())).isEmpty();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::maxItems).containsExactly("two", 3);
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void pollsAreQuietAndAVersionStampNeedsNoRestart(CapturedOutput output) {
		this.app.start("--spring.config.import=store:a");
		this.store = () -> Map.of("shop.greeting", "one", "config.client.version", "4be1c09");
		assertThat(this.app.reload().restartRequired()).isEmpty();
		assertThat(this.app.property("config.client.version")).isEqualTo("4be1c09");
		assertThat(output.getOut()).containsOnlyOnce("Fetching from the store");
	}

	@Test
	void skippedImportIsLoadedOnceAndKeepsItsPlace() {
		AtomicInteger loads = new AtomicInteger();
		this.store = () -> Map.of("shop.greeting", "lease " + loads.incrementAndGet());
		String settings = "liveconf.watch.skip-imports = 'store'\nspring.config.import = 'store:missing+a'\nshop.greeting = 'file'\n";
		this.app.write("application.toml", settings).start();
		this.app.write("application.toml", settings + "shop.max-items = 3").config().check();
		this.app.reload();
		this.app.config().switchProfiles("other");
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::maxItems).containsExactly("lease 1", 3);
		assertThat(this.app.problems(this.app.write("application.toml", settings.replace("+a", "+b")).reload()))
			.containsExactly(
					"application.toml:2:24: the import store:missing+b is only loaded at start-up, because of liveconf.watch.skip-imports");
		assertThat(loads).hasValue(1);
	}

}
