package dev.liveconf.format.toml;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.stream.StreamSupport;

import dev.liveconf.ConfigFiles;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

class TomlTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void mapKeysArriveExactly() {
		this.app.write("application.toml", """
				[shop.routes]
				"/v1/Orders" = "x"
				"eu.example.test" = "y"
				"größe" = "z"
				"/api/**" = "w"
				404 = "n"
				Key = "upper"
				key = "lower"
				a-b = "dash"
				a_b = "underscore"
				[logging.level]
				"com.acme" = "debug"
				""").start();
		assertThat(this.app.shop().routes()).containsExactly(entry("/v1/Orders", "x"), entry("eu.example.test", "y"),
				entry("größe", "z"), entry("/api/**", "w"), entry("404", "n"), entry("Key", "upper"),
				entry("key", "lower"), entry("a-b", "dash"), entry("a_b", "underscore"));
		assertThat(LogFactory.getLog("com.acme").isDebugEnabled()).isTrue();
	}

	@Test
	void largeNumbersKeepEveryDigit() {
		assertThat(Texts.read("toml", "id = 1234567890123456789")).containsExactly(entry("id", 1234567890123456789L));
	}

	@Test
	void emptyListOverridesAndEmptyTableBinds() {
		this.app.shop("hosts = ['a']", "[shop.mail]", "# host = 'x'")
			.write("application-prod.toml", "[shop]\nhosts = []\nroutes = {}")
			.start("--spring.profiles.active=prod");
		assertThat(this.app.shop().hosts()).isEmpty();
		assertThat(this.app.shop().routes()).isEmpty();
		assertThat(this.app.shop().mail()).isNull();
	}

	@Test
	void datesBindInAnyLocaleAndZone() {
		Locale locale = Locale.getDefault();
		TimeZone zone = TimeZone.getDefault();
		Locale.setDefault(Locale.forLanguageTag("th-TH-u-nu-thai"));
		TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
		try {
			this.app.write("a.toml",
					"day = 2030-01-02\ntime = 07:32\nlocal = 2030-01-02 07:32\nzoned = 2030-01-02T07:32:00+01:00\ninstant = 2030-01-02T07:32Z\ntext = 2030-01-02T07:32Z");
			assertThat(ConfigFiles.load(Dates.class, this.app.path("a.toml")))
				.isEqualTo(new Dates(LocalDate.of(2030, 1, 2), LocalTime.of(7, 32), LocalDateTime.of(2030, 1, 2, 7, 32),
						OffsetDateTime.parse("2030-01-02T07:32+01:00"), Instant.parse("2030-01-02T07:32:00Z"),
						"2030-01-02T07:32:00Z"));
		}
		finally {
			Locale.setDefault(locale);
			TimeZone.setDefault(zone);
		}
	}

	@Test
	void anyErrorRefusesTheFile() {
		assertThat(Texts.refusal("toml", "a = 1\nb = \"x\nc = 3"))
			.isEqualTo("a.toml:2:7: invalid TOML: the string is not closed");
		assertThat(Texts.refusal("toml", "a = soon"))
			.isEqualTo("a.toml:1:5: invalid TOML: unexpected character, expected a value");
	}

	@ParameterizedTest
	@ValueSource(strings = { "\"\"\"", "'''" })
	void unclosedMultiLineStringIsReportedWhereItOpens(String quotes) {
		String text = "# it's\na = %sclosed%s\nb = %stext\nc = 'x'\n# \"d\"\n".formatted(quotes, quotes, quotes);
		assertThat(Texts.refusal("toml", text)).isEqualTo("a.toml:3:5: invalid TOML: the string is not closed");
	}

	@Test
	void thousandsOfCommentLinesKeepValuesAndLineNumbers() {
		String comments = "# example = 1\n\n".repeat(5000);
		String text = comments + "a = '''\n" + comments + "''''\nl = [\n" + comments + "1]\n" + comments;
		assertThat(Texts.read("toml", text)).isEqualTo(Map.of("a", comments + "'", "l[0]", 1));
		assertThat(Texts.refusal("toml", text + "a = 2"))
			.isEqualTo("a.toml:40005:1: invalid TOML: a previously defined at line 10001, column 1");
	}

	@Test
	void originHasLineAndColumn() {
		this.app.shop("greeting =  'Hi'").start();
		assertThat(find("shop.greeting").getOrigin().toString()).endsWith("application.toml] - 2:13");
	}

	private ConfigurationProperty find(String name) {
		return StreamSupport.stream(ConfigurationPropertySources.get(this.app.environment()).spliterator(), false)
			.map((source) -> source.getConfigurationProperty(ConfigurationPropertyName.of(name)))
			.filter(Objects::nonNull)
			.findFirst()
			.orElseThrow();
	}

	record Dates(LocalDate day, LocalTime time, LocalDateTime local, OffsetDateTime zoned, Instant instant,
			String text) {

	}

}
