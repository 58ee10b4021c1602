package dev.liveconf.model.check;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.boot.convert.DurationUnit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

class ChangedValueTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Config.class);

	@Test
	void hoconAndJsonKeepTheTextOfNumbers() {
		this.app
			.write("application.conf",
					"item { version = 1.10, zip = 01234, count = 007, wait = 2.0, extra { a = 1.50, b = 010 } }")
			.write("application.json", "{ \"item\": { \"price\": 19.90, \"ratio\": 1e-1 } }")
			.start("--liveconf.strict=true");
		Item expected = new Item("1.10", "01234", 7, new BigDecimal("19.90"), 0.1, Duration.ofMillis(2),
				Map.of("a", 1.5, "b", 10), null);
		assertThat(item()).isEqualTo(expected);
		assertThat(item().price().getClass()).isEqualTo(BigDecimal.class);
		assertThat(this.app.property("item.version")).isEqualTo("1.10");
		this.app.write("application.json", "{ \"item\": { \"price\": 19.900, \"ratio\": 1e-1 } }").reload();
		assertThat(item()).usingRecursiveComparison().ignoringFields("price").isEqualTo(expected);
		assertThat(item().price()).hasToString("19.900");
	}

	@Test
	void fingerprintCountsTheNumberAndNotItsText() {
		this.app.write("application.json", "{ \"item\": { \"ratio\": 1.50, \"version\": \"v${item.ratio}\" } }")
			.start();
		String written = this.app.fingerprint();
		String ofFile = Commands.run(this.app, "fingerprint", "{dir}/application.json").out();
		this.app.write("application.json", "{ \"item\": { \"ratio\": 1.5, \"version\": \"v${item.ratio}\" } }").start();
		assertThat(this.app.fingerprint()).isEqualTo(written);
		assertThat(Commands.run(this.app, "fingerprint", "{dir}/application.json").out()).startsWith("v1:")
			.isEqualTo(ofFile);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
							yaml | item.version: 1.10      | item.version is written 1.10, but becomes 1.1
							yaml | item.zip: 0123          | item.zip is written 0123, but becomes 83
							yaml | item.zip: &a 0123 # c   | item.zip is written 0123, but becomes 83
							yaml | item.zip: NO            | item.zip is written NO, but becomes false
							yaml | item.zip: 12:30         | item.zip is written 12:30, but becomes 750
							yaml | item.count: 0123        | item.count is written 0123, but becomes 83
							yaml | item.wait: 010          | item.wait is written 010, but becomes 8
					yaml | item.count: 2.9          | item.count is written 2.9, but becomes 2
							yaml | item.pin: 0123          | item.pin becomes another value, since it has no quotes
							yaml | tag: 1.20               | tag is written 1.20, but becomes 1.2
							yaml | {v: 2.10, image: 'a:${v}'} | v is written 2.10, but becomes 2.1
							toml | item = { version = 1.10 } | item.version is written 1.10, but becomes 1.1
							toml | item.version = 0.0001   | item.version is written 0.0001, but becomes 1.0E-4
							toml | item.price = 0.12345678901234567891 | item.price is written 0.12345678901234567891, but becomes 0.12345678901234568
							json | {"item.count": 2.90}    | item.count is written 2.90, but becomes 2
							conf | item.count = 2.9        | item.count is written 2.9, but becomes 2
							""")
	void saysWhatAValueBecomes(String extension, String text, String message) {
		ReloadResult result = this.app.start().write("application." + extension, text).reload();
		assertThat(result.problems()).extracting(ConfigProblem::severity, ConfigProblem::message)
			.containsExactly(tuple(Severity.WARNING, message));
		assertThat(this.app.failure("--liveconf.strict=true")).contains(message);
	}

	@ParameterizedTest
	@ValueSource(strings = { "item.version: '1.10'", "item.version: 1.1", "item.count: 0x10", "item.count: 1_000",
			"item.count: 2.0", "item.count: 07", "item.ratio: 1.10", "item.price: 19.90", "item.extra.a: 1.10",
			"unused: 1.10", "rate: 1.10", "item.version: TRUE" })
	void saysNothingWhereNothingIsLost(String yaml) {
		assertThat(this.app.start().write("application.yaml", yaml).reload().problems()).isEmpty();
	}

	@Test
	void saysThatAppendingInAProfileReplacesTheList() {
		this.app.with(Shop.Enabled.class)
			.write("application.conf", "shop.hosts = [a, b]")
			.start("--spring.profiles.active=prod");
		assertThat(this.app.problems(this.app.write("application-prod.conf", "shop.hosts += c").reload()))
			.singleElement()
			.asString()
			.startsWith("application-prod.conf:1:")
			.contains("shop.hosts[0] replaces the list at application.conf:1:15, and does not add to it");
		this.app.write("application-prod.conf", "shop.url = x")
			.write("application.conf", "shop.hosts = [a, b]\non-profile.prod.shop.hosts += d");
		assertThat(this.app.problems(this.app.reload())).singleElement().asString().contains("replaces the list");
	}

	@ParameterizedTest
	@ValueSource(strings = { "shop.hosts = [x]\nshop.hosts += y", "shop.hosts = [x, y]" })
	void listThatStartsInItsOwnFileIsMeantToReplace(String profile) {
		this.app.with(Shop.Enabled.class)
			.write("application.conf", "shop.hosts += a")
			.start("--spring.profiles.active=prod", "--liveconf.strict=true");
		assertThat(this.app.write("application-prod.conf", profile).reload().problems()).isEmpty();
		assertThat(this.app.shop().hosts()).containsExactly("x", "y");
	}

	private Item item() {
		return this.app.context().getBean(Config.class).item.get();
	}

	@ConfigurationProperties("item")
	record Item(String version, String zip, int count, BigDecimal price, double ratio,
			@Name("wait") @DurationUnit(ChronoUnit.MILLIS) Duration delay, Map<String, Object> extra, Secret pin) {
	}

	@EnableConfigurationProperties(Item.class)
	static class Config {

		@Autowired
		Live<Item> item;

		@Value("${tag:}")
		Live<String> tag;

		@Value("${rate:0}")
		Live<Double> rate;

	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', value = { "env | ITEM_ZIP=${db.zip:?set it} | 1", "yaml | item.zip: ${ZIP:-none} | 1",
			"yaml | item.count: ${COUNT:-1} | 0" })
	void warnsOfAShellsDefaultThatSpringTakesAsText(String extension, String text, int warnings) {
		ReloadResult result = this.app.start("--liveconf.strict=true").write("application." + extension, text).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.problems()).hasSize(warnings)
			.allMatch((problem) -> problem.message().contains("has a default that starts with"));
	}

}
