package dev.liveconf.reload.environment;

import java.util.Map;

import dev.liveconf.ReloadResult;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.Disclosure;
import dev.liveconf.show.KeyRow;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class OtherSourcesTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void propertySourceAnnotationIsWatchedAndLeavesTheFingerprintToTypedKeys() {
		this.app.write("low.properties", "shop.greeting=low\nshop.url=low\nplain=1")
			.write("high.properties", "shop.greeting=high")
			.watching()
			.with(Shop.Enabled.class, Annotated.class)
			.start("--dir={dir}");
		String fingerprint = this.app.fingerprint();
		this.app.write("low.properties", "shop.greeting=low\nshop.url=low\nplain=2");
		await().until(() -> "2".equals(this.app.property("plain")));
		assertThat(this.app.fingerprint()).isEqualTo(fingerprint);

		this.app.write("low.properties", "shop.greeting=lower\nshop.url=edited")
			.write("late.properties", "shop.max-items=3")
			.shop("max-items = 4");
		await().untilAsserted(() -> assertThat(this.app.shop()).extracting(Shop::greeting, Shop::url, Shop::maxItems)
			.containsExactly("high", "edited", 4));
		assertThat(this.app.write("high.properties", "shop.timeout=soon").reload().status())
			.isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.delete("high.properties").reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void sourcesThatReplaceOrCoverAFileAreNamedOnceAndTheirKeysAreNotLive(CapturedOutput output) {
		this.app.shop("greeting = 'sealed'", "max-items = 2").write("application.ini", "shop.url = sealed");
		this.app.customize((application) -> application.addInitializers((context) -> {
			MutablePropertySources sources = context.getEnvironment().getPropertySources();
			String ini = sources.stream()
				.map((source) -> source.getName())
				.filter((name) -> name.contains(".ini"))
				.findFirst()
				.get();
			sources.replace(ini, new MapPropertySource(ini, Map.of("shop.url", "open")));
			sources.addFirst(new MapPropertySource("unsealed", Map.of("shop.greeting", "open")));
		})).start();
		assertThat(this.app.shorten(output))
			.containsOnlyOnce("Editing some keys will have no effect until a restart, if at all: "
					+ "the property source of application.ini was replaced; the property source 'unsealed' covers keys of application.toml, such as shop.greeting.");
		ConfigStatus status = this.app.components().status();
		assertThat(status.rows(status.snapshot(), Disclosure.ALL).under("shop")).filteredOn((row) -> !row.isDefault())
			.extracting(KeyRow::name, KeyRow::live)
			.containsExactly(tuple("shop.greeting", false), tuple("shop.max-items", true), tuple("shop.url", false));
	}

	@PropertySource({ "file:${dir}/low.properties", "file:${dir}/high.properties" })
	@PropertySource(value = "file:${dir}/late.properties", ignoreResourceNotFound = true)
	static class Annotated {

	}

}
