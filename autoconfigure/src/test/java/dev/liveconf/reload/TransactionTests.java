package dev.liveconf.reload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.model.values.DefaultConfigChange;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.util.Assert;

import static dev.liveconf.ReloadResult.Status.APPLIED;
import static dev.liveconf.ReloadResult.Status.REJECTED;
import static dev.liveconf.ReloadResult.Status.UNCHANGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class TransactionTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void keepsLastGoodValuesWhenEditIsInvalid() {
		ConfigSnapshot before = this.app.shop("greeting = 'one'").start().config().snapshot();
		assertThat(this.app.shop("greeting = 'two'", "max-items = 0").reload().status()).isEqualTo(REJECTED);
		assertThat(this.app.config().snapshot()).isSameAs(before);
		assertThat(this.app.property("shop.greeting")).isEqualTo("one");
		assertThat(this.app.property("shop.max-items")).isNull();
	}

	@Test
	void appliesToLiveTypesAndLeavesBeansAndOldSnapshotsAlone() {
		ConfigSnapshot before = this.app.shop("greeting = 'one'").start().config().snapshot();
		assertThat(this.app.shop()).isSameAs(this.app.context().getBean(Shop.class));
		ReloadResult result = this.app.shop("greeting = 'two'").reload();
		assertThat(result).isEqualTo(new DefaultReloadResult(APPLIED,
				List.of(new DefaultConfigChange("shop.greeting", "one", "two")), List.of(), List.of()));
		assertThat(this.app.shop().greeting()).isEqualTo("two");
		assertThat(this.app.config().snapshot().generation()).isEqualTo(2);
		assertThat(before.get(Shop.class).greeting()).isEqualTo("one");
		assertThat(this.app.context().getBean(Shop.class).greeting()).isEqualTo("one");
	}

	@Test
	void checkChangesNothing() {
		this.app.shop("greeting = 'one'").start().shop("greeting = 'two'");
		assertThat(this.app.config().check().changes())
			.containsExactly(new DefaultConfigChange("shop.greeting", "one", "two"));
		assertThat(this.app.shop().greeting()).isEqualTo("one");
		assertThat(this.app.property("shop.greeting")).isEqualTo("one");
	}

	@Test
	void respellingAndReorderingKeepTheInstanceButMoveTheOrigin() {
		Shop before = this.app.shop("greeting = 'one'", "max-items = 3").start().shop();
		assertThat(this.app.shop("# comment", "maxItems = '3'", "greeting = 'one'").reload().status())
			.isEqualTo(UNCHANGED);
		assertThat(this.app.shop()).isSameAs(before);
		assertThat(((DefaultConfigSnapshot) this.app.config().snapshot()).values()
			.find("shop.greeting")
			.winner()
			.origin()
			.line()).isEqualTo(4);
	}

	@Test
	void caseAndOrderOfMapKeysCount() {
		this.app.shop("routes = {a = '1', b = '2'}").start().shop("routes = {b = '2', a = '1'}").reload();
		assertThat(this.app.shop().routes().keySet()).containsExactly("b", "a");
		this.app.shop("routes = {B = '2', a = '1'}").reload();
		assertThat(this.app.shop().routes().keySet()).containsExactly("B", "a");
	}

	@Test
	void onlyTouchedTypesAreReplacedAlsoThroughPlaceholders() {
		this.app.write("application.ini", "base = a\nshop.url = ${base}/x\nshop.inner.size = 1")
			.with(Shop.Enabled.class, Others.class)
			.start();
		Shop shop = this.app.shop();
		this.app.write("application.ini", "base = a\nshop.url = ${base}/x\nshop.inner.size = 2").reload();
		assertThat(this.app.shop()).isSameAs(shop);
		Inner inner = this.app.config().snapshot().get(Inner.class);
		ReloadResult result = this.app.write("application.ini", "base = b\nshop.url = ${base}/x\nshop.inner.size = 2")
			.reload();
		assertThat(this.app.shop().url()).isEqualTo("b/x");
		assertThat(this.app.config().snapshot().get(Inner.class)).isSameAs(inner).isEqualTo(new Inner(2));
		assertThat(result.restartRequired()).containsExactly("shop.inner.size");
	}

	@Test
	void typesThatAreNotLiveAreCheckedAndAwaitARestartUntilChangedBack() {
		this.app.write("application.ini", "server.port = 1").with(Others.class).start();
		assertThat(this.app.problems(this.app.write("application.ini", "server.port = http").reload()))
			.containsExactly("application.ini:1:15: server.port needs a whole number, but is \"http\"");
		assertThat(this.app.write("application.ini", "server.port = 2").reload().restartRequired())
			.containsExactly("server.port");
		assertThat(this.app.write("application.ini", "server.port = 2\nother = 1").reload().restartRequired())
			.containsExactly("server.port");
		assertThat(this.app.write("application.ini", "server.port = 1").reload().restartRequired()).isEmpty();
	}

	@Test
	void removedKeysItemsAndImportsDisappear() {
		this.app.write("extra.ini", "shop.url = u")
			.shop("hosts = ['a', 'b']", "routes = {a = '1', b = '2'}", "greeting = 'Hi'", "[spring]",
					"config.import = 'extra.ini'")
			.start();
		this.app.shop("hosts = ['a']", "routes = {b = '2'}").reload();
		assertThat(this.app.shop()).extracting(Shop::hosts, Shop::routes, Shop::greeting, Shop::url)
			.containsExactly(List.of("a"), Map.of("b", "2"), "Hello", null);
		assertThat(this.app.property("shop.url")).isNull();
	}

	@Test
	void losingARequiredFileRejects() {
		this.app.write("extra.ini", "shop.url = u")
			.write("application.toml", "spring.config.import = 'extra.ini'")
			.start()
			.delete("extra.ini");
		assertThat(this.app.problems(this.app.reload()))
			.containsExactly("application.toml:1:24: the required config location extra.ini does not exist");
	}

	@Test
	void otherSourcesKeepTheirPlace() {
		this.app.write("application.yaml", "a: 1").write("application.ini", "b = 1").start();
		MutablePropertySources sources = this.app.environment().getPropertySources();
		sources.addFirst(new MapPropertySource("top", Map.of()));
		sources.addLast(new MapPropertySource("bottom", Map.of()));
		sources.addBefore(
				sources.stream().map(PropertySource::getName).filter((name) -> name.contains(".ini")).findFirst().get(),
				new MapPropertySource("middle", Map.of()));
		this.app.delete("application.yaml")
			.write("application.properties", "c=1")
			.write("application.ini", "b = 2")
			.write("application.env", "D=1")
			.reload();
		assertThat(sources.stream()
			.map((source) -> source.getName().replaceAll(".*/application\\.(\\w+).*", "$1"))
			.filter((name) -> !name.equals("configurationProperties") && !name.startsWith("liveconf-")))
			.containsExactly("top", "systemProperties", "systemEnvironment", "random", "properties", "middle", "ini",
					"env", "applicationInfo", "defaultProperties", "bottom");
	}

	@Test
	void valuesThatNothingAsksForAreNeverComputed() {
		MapPropertySource notReady = new MapPropertySource("containers", Map.of("container.port", 0)) {

			@Override
			public Object getProperty(String name) {
				Assert.state(!containsProperty(name), "not started");
				return null;
			}

		};
		this.app
			.customize((application) -> application
				.addInitializers((context) -> context.getEnvironment().getPropertySources().addFirst(notReady)))
			.start();
		assertThat(this.app.shop("max-items = 2").reload().status()).isEqualTo(APPLIED);
	}

	@Test
	void unreadableFileInAConfigTreeStopsNothing() throws IOException {
		Files.createSymbolicLink(this.app.write("tree/shop.url", "one").path("tree/other"), Path.of("gone"));
		this.app.start("--spring.config.import=configtree:{dir}/tree/").write("tree/shop.url", "two").reload();
		assertThat(this.app.shop().url()).isEqualTo("two");
	}

	@Test
	void firstFileGoesAboveDefaults() {
		this.app.start().write("application.ini", "liveconf.watch.enabled = no").reload();
		assertThat(this.app.property("liveconf.watch.enabled")).isEqualTo("no");
	}

	@Test
	void sourceThatOtherCodeReplacedIsKeptOrTheReloadRefused() {
		this.app.shop("greeting = 'ENC(one)'").start();
		MutablePropertySources sources = this.app.environment().getPropertySources();
		String name = sources.stream()
			.map(PropertySource::getName)
			.filter((each) -> each.contains(".toml"))
			.findFirst()
			.get();
		sources.replace(name, new MapPropertySource(name, Map.of("shop.greeting", "one")));
		this.app.write("application.ini", "shop.url = u").reload();
		assertThat(this.app.shop().greeting()).isEqualTo("one");
		assertThat(this.app.problems(this.app.shop("greeting = 'ENC(two)'").reload())).singleElement()
			.asString()
			.startsWith("application.toml: other code replaced");
	}

	@Test
	void randomValueStaysWhileItsExpressionDoes() {
		String drawn = this.app.shop("url = 'a-${random.uuid}'").start().shop().url();
		assertThat(this.app.reload().status()).isEqualTo(UNCHANGED);
		this.app.shop("url = 'a-${random.uuid}'", "max-items = 2").reload();
		this.app.shop("url = 'a-${random.uuid}'", "max-items = 3").reload();
		assertThat(this.app.shop()).extracting(Shop::url, Shop::maxItems).containsExactly(drawn, 3);
		this.app.shop("url = 'b-${random.uuid}'").reload();
		assertThat(this.app.shop().url()).matches("b-[-0-9a-f]{36}").doesNotEndWith(drawn.substring(2));
	}

	@Test
	void placeholdersStillFollowSourcesThatOthersAdd() {
		this.app.write("application.ini", "host = a\nurl = ${host}/x")
			.start()
			.environment()
			.getPropertySources()
			.addFirst(new MapPropertySource("test", Map.of("host", "b")));
		assertThat(this.app.property("url")).isEqualTo("b/x");
	}

	@Test
	void profilesSwitchAndStaySwitched() {
		this.app.write("application-a.ini", "shop.greeting = A")
			.write("application-b.ini", "shop.greeting = B")
			.write("application-bad.ini", "shop.max-items = 0")
			.start("--spring.profiles.active=a");
		assertThat(this.app.config().switchProfiles("bad").status()).isEqualTo(REJECTED);
		assertThat(this.app.environment().getActiveProfiles()).containsExactly("a");
		assertThat(this.app.config().switchProfiles("b").status()).isEqualTo(APPLIED);
		assertThat(this.app.reload().status()).isEqualTo(UNCHANGED);
		assertThat(this.app.shop().greeting()).isEqualTo("B");
		assertThat(this.app.environment().getActiveProfiles()).containsExactly("b");
		this.app.config().switchProfiles();
		assertThat(this.app.shop().greeting()).isEqualTo("Hello");
	}

	@Test
	void profilesFollowTheFileAndKeepThoseOfCode() {
		this.app.write("application.ini", "spring.profiles.active = a")
			.customize((application) -> application.setAdditionalProfiles("code"))
			.start();
		this.app.write("application.ini", "spring.profiles.active = b").reload();
		assertThat(this.app.environment().getActiveProfiles()).containsExactly("code", "b");
	}

	@Test
	void overridesNestSurviveReloadsAndCloseInAnyOrder() {
		LiveConfig config = this.app.start("--shop.greeting=argument").config();
		Subscription outer = config.override(
				Map.of("shop.greeting", "outer", "shop.hosts", List.of("h"), "shop.timeout", Duration.ofSeconds(3)));
		Subscription inner = config.override(Map.of("shop.greeting", "inner"));
		this.app.shop("max-items = 4").reload();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::hosts, Shop::timeout, Shop::maxItems)
			.containsExactly("inner", List.of("h"), Duration.ofSeconds(3), 4);
		outer.close();
		outer.close();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::hosts).containsExactly("inner", null);
		inner.close();
		assertThat(this.app.property("shop.greeting")).isEqualTo("argument");
	}

	@Test
	void invalidOverrideThrowsAndLeavesNothing() {
		LiveConfig config = this.app.start().config();
		assertThatExceptionOfType(ConfigException.class).isThrownBy(() -> config.override(Map.of("shop.max-items", 0)))
			.withMessage(
					"Override rejected: 1 problem.\n\nliveconf override 1: shop.max-items must be at least 1, but is 0");
		assertThat(config.reload().status()).isEqualTo(UNCHANGED);
	}

	@Test
	void overrideWorksWhileAFileIsBroken() {
		this.app.start().write("application.toml", "[broken");
		try (Subscription override = this.app.config().override(Map.of("shop.greeting", "Hi"))) {
			assertThat(this.app.shop().greeting()).isEqualTo("Hi");
		}
		assertThat(this.app.shop().greeting()).isEqualTo("Hello");
	}

	@Test
	void overrideThatHidesABadValueEndsWithTheNextGoodReload() {
		Subscription override = this.app.start().config().override(Map.of("shop.max-items", 5));
		this.app.shop("max-items = 0").reload();
		override.close();
		assertThat(this.app.shop().maxItems()).isEqualTo(5);
		this.app.shop("max-items = 2").reload();
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
	}

	@ConfigurationProperties("shop.inner")
	record Inner(int size) {

	}

	@EnableConfigurationProperties({ Inner.class, ServerProperties.class })
	static class Others {

	}

}
