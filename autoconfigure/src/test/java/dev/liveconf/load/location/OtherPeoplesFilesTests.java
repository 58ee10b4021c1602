package dev.liveconf.load.location;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

import dev.liveconf.ConfigChange;
import dev.liveconf.ReloadResult;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Files that lie where Boot looks, but were not written for it.
 */
class OtherPeoplesFilesTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(strings = { "optional:file:{dir}/.env", "optional:liveconf:{dir}/.env" })
	void optionalFileThatIsADirectoryIsAbsent(String location) {
		this.app.write(".env/pyvenv.cfg", "home = /usr/bin")

			.start("--spring.config.import=" + location);
		assertThat(this.app.shop("max-items = 2").reload().status()).isEqualTo(ReloadResult.Status.APPLIED);
	}

	@Test
	void requiredFileThatIsADirectoryIsRefused() {
		assertThat(this.app.write(".env/pyvenv.cfg", "").failure("--spring.config.import=file:{dir}/.env"))
			.contains("is a directory, not a file");
	}

	@Test
	void excludedFormatIsLeftAloneUnlessItIsImported() {
		this.app.write("application.conf", "shop.greeting = conf\nbroken = [")
			.write("other.conf", "shop.url = imported");
		assertThat(this.app.failure()).contains("set liveconf.formats.exclude=conf");
		assertThat(this.app.start("--liveconf.formats.exclude=.conf").shop().greeting()).isEqualTo("Hello");
		this.app.write("application.properties", "liveconf.formats.exclude=ini,conf\nspring.config.import=other.conf")
			.start();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::url).containsExactly("Hello", "imported");
		assertThat(this.app.write("application.conf", "shop.greeting = conf").reload().status())
			.isEqualTo(ReloadResult.Status.UNCHANGED);
		assertThat(this.app.delete("application.properties").reload().restartRequired()).isEmpty();
		assertThat(this.app.shop().greeting()).isEqualTo("conf");
	}

	@Test
	void hoconResolvesAgainstALibrarysReferenceAndTakesNoKeyFromIt() {
		String text = """
				mine = ${lib.base} { size = 9 }
				lib.list = ${lib.list} [b]
				lib.more += d
				lib.base.color = red
				url = "https://"${lib.host}
				""";
		assertThat(Texts.read("conf", text)).isEqualTo(Map.of("mine.size", 9, "mine.color", "red", "mine.name", "base",
				"lib.list[0]", "a", "lib.list[1]", "b", "lib.more[0]", "c", "lib.more[1]", "d", "lib.base.color", "red",
				"url", "https://lib.example.test"));
		this.app.write("application.conf", text).start("--lib.host=argument");
		assertThat(this.app.property("url")).isEqualTo("https://argument");
	}

	@Test
	void importThroughALinkedDirectoryIsWatched() throws IOException {
		this.app.write("real/conf/application.toml", "spring.config.import = 'liveconf:../x.toml'")
			.write("real/x.toml", "shop.max-items = 1");
		Files.createSymbolicLink(this.app.path("link"), this.app.path("real/conf"));
		this.app.watching().start("--spring.config.location={dir}/link/");
		for (int items : List.of(2, 3)) {
			this.app.write("real/x.toml", "shop.max-items = " + items);
			await().until(() -> this.app.shop().maxItems() == items);
		}
	}

	@Test
	void profileVariantOfAWindowsPathKeepsItsDirectory() {
		assertThat(ImportLocation.parse("C:\\my.dir\\app[extension=.toml]", false).forProfile("prod").target())
			.isEqualTo("C:\\my.dir\\app-prod");
	}

	static Stream<Named<byte[]>> largeFiles() {
		String line = "größe 😀 ".repeat(150_000);
		byte[] noise = new byte[1_500_001];
		new Random(1).nextBytes(noise);
		return Stream.concat(Stream.of(Named.of("binary", noise)),
				Stream
					.of(line, line + "\n", line + "\r\n", line + "\r", line + "\n\n", "a\n" + line + "\n",
							line + " password=x")
					.map((text) -> Named.of(text.length() + " characters", text.getBytes(Charset.defaultCharset()))));
	}

	@ParameterizedTest
	@MethodSource("largeFiles")
	void largeFileInAConfigTreeCountsInTheFingerprintAsASmallOneWould(byte[] content) {
		this.app.write("tree/blob", content).start("--spring.config.import=configtree:{dir}/tree/");
		String text = new Binder(ConfigurationPropertySources.get(this.app.environment())).bind("blob", String.class)
			.get();
		text = text.contains("\uFFFD") ? "base64:" + Base64.getEncoder().encodeToString(content) : text;
		Fingerprints expected = new Fingerprints(null);
		expected.add("", "blob", text, text.endsWith("password=x"));
		assertThat(this.app.config().snapshot().fingerprint("blob")).isEqualTo(expected.compute());
		assertThat(this.app.write("tree/blob", content).reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		content[7]++;
		assertThat(this.app.write("tree/blob", content).reload().changes()).extracting(ConfigChange::name)
			.containsExactly("blob");
	}

}
