package dev.liveconf.format;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class LimitTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	static Stream<Arguments> deepFiles() {
		int depth = 20_000;
		return Stream.of(arguments("toml", "a = " + "[".repeat(depth) + "]".repeat(depth)),
				arguments("toml", "a" + ".a".repeat(depth) + " = 1"),
				arguments("toml", "a" + ".a".repeat(100 * depth) + " = 1"),
				arguments("json", "{\"a\":".repeat(depth) + "1" + "}".repeat(depth)),
				arguments("conf", "a {".repeat(depth) + "}".repeat(depth)),
				arguments("xml", "<a>".repeat(depth) + "</a>".repeat(depth)),
				arguments("ini", "a" + ".a".repeat(depth) + " = 1"),
				arguments("ini", "[a" + ".a".repeat(depth) + "]\nk = 1"));
	}

	@ParameterizedTest(name = "{0}")
	@MethodSource("deepFiles")
	void deepNestingIsRefused(String extension, String text) {
		assertThat(Texts.refusal(extension, text)).endsWith("nesting is deeper than the limit of 128 levels");
	}

	@Test
	void nestingUpToTheLimitIsRead() {
		assertThat(Texts.read("json", "{\"a\":".repeat(128) + "1" + "}".repeat(128))).hasSize(1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "toml", "conf", "json" })
	void millionsOfValuesAreRefused(String extension) {
		String list = "[" + "1,".repeat(2_000_000) + "1]";
		assertThat(Texts.refusal(extension, extension.equals("json") ? "{\"a\":" + list + "}" : "a = " + list))
			.endsWith("more than the limit of 150,000 values");
	}

	@ParameterizedTest
	@CsvSource({ "toml,'?\n'", "conf,'a:1\n'" })
	void millionsOfTokensAreRefused(String extension, String line) {
		assertThat(Texts.refusal(extension, line.repeat(2_000_000)))
			.endsWith("more than the limit of 1,000,000 words, signs and lines");
	}

	@Test
	void largeFileIsRefused() {
		assertThat(this.app.write("application.ini", ";".repeat(16 * 1024 * 1024 + 1)).failure())
			.endsWith("application.ini: is larger than the limit of 16 MiB");
	}

	@Test
	void placeholdersCannotExplode() {
		this.app.start();
		this.app.write("application.ini",
				"k0 = x\n" + IntStream.range(1, 40)
					.mapToObj((i) -> "k" + i + " = ${k" + (i - 1) + "}${k" + (i - 1) + "}\n")
					.collect(Collectors.joining()) + "shop.greeting = ${k39}");
		assertThat(this.app.problems(this.app.reload()))
			.contains("application.ini:41:17: shop.greeting has placeholders that expand past the limit");
	}

	@Test
	void directoryInAFilesPlaceIsRefused() {
		assertThat(this.app.write("application.toml/x", "").failure())
			.endsWith("application.toml: is a directory, not a file");
	}

	@ParameterizedTest
	@ValueSource(strings = { "application.ini", "application.yaml" })
	@DisabledOnOs(OS.WINDOWS)
	@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
	void namedPipeNeverHangsTheWatcher(String name) throws Exception {
		this.app.shop("max-items = 1").watching().start();
		assertThat(new ProcessBuilder("mkfifo", this.app.path(name).toString()).start().waitFor()).isZero();
		assertThat(this.app.problems(this.app.reload())).containsExactly(name + ": is not a regular file");
		this.app.delete(name).shop("max-items = 2");
		await().until(() -> this.app.shop().maxItems() == 2);
	}

	@ParameterizedTest
	@ValueSource(strings = { "application.ini", "application.yaml" })
	@DisabledOnOs(OS.WINDOWS)
	@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
	void namedPipeNeverHangsStartup(String name) throws Exception {
		assertThat(new ProcessBuilder("mkfifo", this.app.path(name).toString()).start().waitFor()).isZero();
		assertThat(this.app.failure()).endsWith(name + ": is not a regular file");
	}

}
