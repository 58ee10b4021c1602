package dev.liveconf.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

import dev.liveconf.ConfigException;
import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.model.values.DefaultConfigChange;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * What every format must do, on the same settings.
 */
class FormatContractTests {

	private static final Shop EXPECTED = new Shop("Grüß dich, 世界", 7, Duration.ofSeconds(30), Shop.Mode.CLOSED_FOR_NOW,
			List.of("a", "b"), Map.of("north", "x"), new Shop.Mail("mx", 25), null, Secret.of("1234"), null, null);

	@RegisterExtension
	final TestApp app = new TestApp();

	static Stream<Sample> samples() {
		return Stream.of(new Sample("toml", "3:13", """
				[shop]
				greeting = "Grüß dich, 世界"
				max-items = 7
				timeout = "30s"
				mode = "closed-for-now"
				hosts = ["a", "b"]
				pin = 1234
				routes.north = "x"
				[shop.mail]
				host = "mx"
				"""), new Sample("ini", "3:13", """
				[shop]
				greeting = Grüß dich, 世界
				max items = 7
				timeout: 30s
				mode = closed-for-now ; for now
				hosts[] = a
				hosts[] = "b"
				pin = 1234
				routes.north = x
				[shop "mail"]
				host = mx
				"""), new Sample("json", "3:13", """
				{"shop": { // comment
				"greeting": "Grüß dich, 世界",
				"maxItems": 7, "timeout": "30s", "mode": "closed-for-now",
				"hosts": ["a", "b",], "pin": 1234, "routes": {"north": "x"}, "mail.host": "mx"}}
				"""), new Sample("conf", "3:13", """
				shop {
				greeting = "Grüß dich, 世界"
				max-items = 7
				timeout = 30s, mode = closed-for-now, hosts = [a, b], pin = 1234
				routes.north = x
				mail { host = mx } }
				"""), new Sample("env", "2:16", """
				SHOP_GREETING="Grüß dich, 世界"
				SHOP_MAX_ITEMS=7
				export SHOP_TIMEOUT=30s
				SHOP_MODE=closed-for-now # for now
				SHOP_HOSTS_0=a
				SHOP_HOSTS_1='b'
				SHOP_PIN=1234
				SHOP_ROUTES_NORTH=x
				SHOP__MAIL__HOST=mx
				"""), new Sample("xml", "3:12", """
				<config><shop timeout="30s" mode="closed-for-now" pin="1234">
				<greeting>Grüß dich, 世界</greeting>
				<max-items>7</max-items>
				<hosts>a</hosts><hosts>b</hosts><routes north="x"/><mail><host>mx</host></mail>
				</shop></config>
				"""));
	}

	static Stream<Sample> withBootsOwn() {
		return Stream.concat(samples(), Stream.of(new Sample("yaml", "3:14", """
				shop:
				  greeting: Grüß dich, 世界
				  max_items: 7
				  timeout: 30s
				  mode: closed-for-now
				  hosts: [a, b]
				  pin: 1234
				  routes: {north: x}
				  mail.host: mx
				"""), new Sample("properties", "2:16", """
				shop.greeting=Gr\\u00fc\\u00df dich, \\u4e16\\u754c
				shop.max-items=7
				shop.timeout=30s
				shop.mode=closed-for-now
				shop.hosts[0]=a
				shop.hosts[1]=b
				shop.pin=1234
				shop.routes.north=x
				shop.mail.host=mx
				""")));
	}

	@ParameterizedTest
	@MethodSource("withBootsOwn")
	void givesTheSameBeanAndFingerprint(Sample sample) {
		start(sample, sample.text().getBytes(StandardCharsets.UTF_8));
		assertThat(this.app.context().getBean(Shop.class)).isEqualTo(EXPECTED);
		Fingerprints expected = new Fingerprints(null);
		Map.of("greeting", "Grüß dich, 世界", "maxitems", "7", "timeout", "30s", "mode", "closed-for-now", "hosts.0", "a",
				"hosts.1", "b", "pin", "", "routes.north", "x", "mail.host", "mx")
			.forEach((key, value) -> expected.add("", "shop." + key, value, key.equals("pin")));
		assertThat(this.app.config().snapshot().fingerprint("shop")).isEqualTo(expected.compute());
	}

	@ParameterizedTest
	@MethodSource("withBootsOwn")
	void reloadsAndRejectsWithLineAndColumn(Sample sample) {
		start(sample, sample.text().getBytes(StandardCharsets.UTF_8));
		this.app.write(sample.file(), sample.text().replaceFirst("(?<=[ =>])7", "8"));
		assertThat(this.app.reload().changes()).containsExactly(new DefaultConfigChange("shop.max-items", "7", "8"));
		this.app.write(sample.file(), sample.text().replaceFirst("(?<=[ =>])7", "0"));
		assertThat(this.app.reload().problems()).singleElement().satisfies((problem) -> {
			assertThat(this.app.shorten(problem.origin())).isEqualTo(sample.file() + ":" + sample.position());
			assertThat(problem.message()).endsWith(" must be at least 1, but is 0");
			List<String> excerpt = problem.excerpt().lines().toList();
			assertThat(excerpt.get(0).charAt(excerpt.get(1).indexOf('^'))).isEqualTo('0');
		});
		assertThat(this.app.shop().maxItems()).isEqualTo(8);
	}

	@ParameterizedTest
	@MethodSource("samples")
	void readsFilesAsPeopleSaveThem(Sample sample) {
		String text = sample.text();
		Map<String, Object> expected = Texts.read(sample.extension(), text);
		for (String saved : List.of(text.replace("\n", "\r\n"), text.replace('\n', '\r'), text.strip(),
				text.replace("\n", " \t\n"), "\uFEFF" + text, text.replace(" = ", "\t=\t"), "\n\n" + text + "\n\n")) {
			assertThat(Texts.read(sample.extension(), saved)).as(saved).isEqualTo(expected);
		}
		for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
			for (byte[] bytes : List.of(("\uFEFF" + text).getBytes(charset), text.getBytes(charset))) {
				if (sample.extension().equals("toml")) {
					assertThat(Texts.problem("toml", bytes).message())
						.isEqualTo("TOML must be UTF-8, but this file is " + charset);
				}
				else {
					assertThat(Texts.read(sample.extension(), bytes)).isEqualTo(expected);
				}
			}
		}
	}

	@ParameterizedTest
	@MethodSource("samples")
	void refusesOtherEncodingsUntilTheImportNamesThem(Sample sample) {
		this.app.write("old." + sample.extension(),
				sample.text().replace(", 世界", "").getBytes(Charset.forName("windows-1252")));
		String location = "--spring.config.import=" + (sample.extension().equals("xml") ? "liveconf:" : "")
				+ "{dir}/old." + sample.extension();
		assertThat(this.app.failure(location))
			.containsPattern("old\\." + sample.extension() + ":[12]:\\d+: this is not valid UTF-8")
			.contains("liveconf:old." + sample.extension() + "[encoding=windows-1252]");
		assertThat(this.app.start(location + "[encoding=windows-1252]").shop().greeting()).isEqualTo("Grüß dich");
	}

	@ParameterizedTest
	@MethodSource("samples")
	void readsUpperCaseExtensionsAndSpacesInTurkish(Sample sample) {
		Locale locale = Locale.getDefault();
		Locale.setDefault(Locale.forLanguageTag("tr-TR"));
		try {
			String name = "my files/Shop." + sample.extension().toUpperCase(Locale.ROOT);
			this.app.write(name, sample.text())
				.start("--spring.config.import=" + (sample.extension().equals("xml") ? "liveconf:" : "") + "file:{dir}/"
						+ name);
			assertThat(this.app.shop()).isEqualTo(EXPECTED);
			assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		}
		finally {
			Locale.setDefault(locale);
		}
	}

	@ParameterizedTest
	@MethodSource("samples")
	void takesAnEmptyFileForNoSettings(Sample sample) {
		assertThat(Texts.read(sample.extension(), "")).isEmpty();
	}

	@ParameterizedTest
	@MethodSource("samples")
	void survivesDamageWithOnlyItsOwnErrors(Sample sample) {
		Random random = new Random(20);
		String noise = "[]{}\"'\\=:;#$.,<>&/ \t\n\r\u0000é😀x0-";
		int refused = 0;
		for (int round = 0; round < 1500; round++) {
			StringBuilder text = new StringBuilder(sample.text());
			for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
				int at = random.nextInt(text.length());
				text.replace(at, at + random.nextInt(3),
						String.valueOf(noise.charAt(random.nextInt(noise.length()))).repeat(random.nextInt(3)));
			}
			Throwable failure = catchThrowable(() -> Texts.read(sample.extension(), text.toString()));
			if (failure != null) {
				refused++;
				assertThat(failure).as(text.toString())
					.isInstanceOf(ConfigException.class)
					.hasMessageNotContaining("cannot be read by");
			}
		}
		assertThat(refused).isBetween(100, 1490);
	}

	@Test
	void formatsInOneDirectoryRankInTheDocumentedOrder() {
		List<String> order = List.of("properties", "yaml", "toml", "json", "conf", "ini", "env");
		for (String extension : order) {
			this.app.write("application." + extension, switch (extension) {
				case "json" -> "{\"who\": \"json\"}";
				case "yaml" -> "who: yaml";
				case "toml" -> "who = 'toml'";
				default -> "who=" + extension;
			});
		}
		this.app.start();
		for (String extension : order) {
			assertThat(this.app.property("who")).isEqualTo(extension);
			this.app.delete("application." + extension).reload();
		}
		assertThat(this.app.property("who")).isNull();
	}

	private void start(Sample sample, byte[] content) {
		this.app.write(sample.file(), content)
			.start(sample.extension().equals("xml") ? new String[] { "--spring.config.import=liveconf:{dir}/shop.xml" }
					: new String[0]);
	}

	/**
	 * The settings in one format, and where the value of max-items is.
	 */
	record Sample(String extension, String position, String text) {

		String file() {
			return this.extension.equals("xml") ? "shop.xml" : "application." + this.extension;
		}

		@Override
		public String toString() {
			return this.extension;
		}

	}

}
