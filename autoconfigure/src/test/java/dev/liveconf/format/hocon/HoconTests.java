package dev.liveconf.format.hocon;

import java.time.Duration;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.liveconf.ConfigFiles;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.context.properties.bind.Name;
import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class HoconTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void includesResolveBesideTheFileAndAreWatched() {
		this.app.write("application.conf", "include \"parts/shop\"\ninclude \"later.conf\"")
			.write("parts/shop.conf", "include file(\"inner.conf\")")
			.write("parts/inner.conf", "\nshop.max-items = 2")
			.watching()
			.start();
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
		this.app.write("later.conf", "shop.greeting = Hi");
		await().until(() -> this.app.shop().greeting().equals("Hi"));
		this.app.write("parts/inner.conf", "\nshop.max-items = 3");
		await().until(() -> this.app.shop().maxItems() == 3);
		this.app.write("parts/inner.conf", "\nshop.max-items = 0");
		assertThat(this.app.problems(this.app.config().check()))
			.containsExactly("parts/inner.conf:2:18: shop.max-items must be at least 1, but is 0");
	}

	@ParameterizedTest
	@ValueSource(strings = { "url(\"http://127.0.0.1:1/a.conf\")", "\"http://127.0.0.1:1/a.conf\"" })
	void urlIncludesAreRefused(String target) {
		assertThat(Texts.refusal("conf", "a = 1\ninclude " + target)).isEqualTo("a.conf:2:1: a URL cannot be included");
	}

	@Test
	void missingAndEndlessIncludesAreRefused() {
		assertThat(this.app.write("application.conf", "include required(\"gone.conf\")").failure())
			.contains("application.conf:1:19: the required include gone.conf does not exist");
		assertThat(this.app.write("application.conf", "include \"application.conf\"").failure())
			.contains("includes go past the limit of 100 files");
	}

	@Test
	void substitutionsFallBackToSpring() {
		this.app.write("application.conf", """
				base = example
				shop.url = "https://"${base}"."${other.zone}
				shop.greeting = Hi
				shop.greeting = ${?NOT_SET}
				shop.max-items = 1
				shop.max-items = ${?MAX}
				shop.hosts = [a]
				shop.hosts += b
				""").write("application.yaml", "other.zone: test").variable("MAX", "9").start();
		assertThat(this.app.shop()).extracting(Shop::url, Shop::greeting, Shop::maxItems, Shop::hosts)
			.containsExactly("https://example.test", "Hi", 9, List.of("a", "b"));
	}

	@Test
	void durationsAndSizesBind() {
		this.app.write("a.conf",
				"wait = 10 seconds\nlong = 1.5h\nsize = 512K\nbig = 10m\nsmall = 2 MiB\nperiod = 3 weeks\ntext = 5 minutes");
		assertThat(ConfigFiles.load(Quantities.class, this.app.path("a.conf")))
			.isEqualTo(new Quantities(Duration.ofSeconds(10), Duration.ofMinutes(90), DataSize.ofKilobytes(512),
					DataSize.ofMegabytes(10), DataSize.ofMegabytes(2), Period.ofWeeks(3), "5 minutes"));
	}

	@Test
	void quotedKeyIsOneStep() {
		assertThat(Texts.read("conf", "a { \"b.c\" = 1, d = null }")).isEqualTo(Map.of("a[b.c]", 1, "a.d", ""));
	}

	@Test
	void substitutionsCannotExplode() {
		String chain = IntStream.range(1, 60)
			.mapToObj((i) -> "k" + i + " = ${k" + (i - 1) + "}${k" + (i - 1) + "}\n")
			.collect(Collectors.joining());
		for (String text : List.of("k0 = x\n" + chain, "k0 = [x]\n" + chain, "a = x\n" + "a = ${a}${a}\n".repeat(60))) {
			assertThat(Texts.refusal("conf", text))
				.isEqualTo("a.conf: its substitutions expand past the limit of 32 Mi characters");
		}
		assertThat(Texts.read("conf", "a += 1\n".repeat(20))).hasSize(20);
	}

	record Quantities(@Name("wait") Duration pause, @Name("long") Duration lengthy, DataSize size, DataSize big,
			DataSize small, Period period, String text) {

	}

	@Test
	void textThatIsJoinedToCipherTextRefersToIt() {
		this.app.write("application.conf", "pin = \"{cipher}00ff\"\nurl = \"db://\"${pin}\"/x\"").start();
		assertThat(this.app.config().snapshot()).isInstanceOfSatisfying(DefaultConfigSnapshot.class,
				(snapshot) -> assertThat(snapshot.values().find("url").winner().text()).isEqualTo("db://${pin}/x"));
	}

}
