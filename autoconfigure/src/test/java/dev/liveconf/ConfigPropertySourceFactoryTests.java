package dev.liveconf;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.env.Environment;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

import static org.assertj.core.api.Assertions.assertThat;

class ConfigPropertySourceFactoryTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Shop.Enabled.class, Annotated.class);

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			toml | shop.max-items = %d
			yaml | shop.max-items: 1\\n---\\nshop.maxItems: %d
			json | {"shop": {"maxItems": %d}}
			conf | shop { max-items = %d }
			ini  | [shop]\\nmax items = %d
			env  | SHOP_MAX_ITEMS=%d
			xml  | <c><shop max-items="%d"/></c>
			""")
	void readsAndReloadsEachFormat(String extension, String text) {
		String name = "extra." + extension;
		this.app.write(name, text.translateEscapes().formatted(3)).start("--extra={dir}/" + name);
		assertThat(this.app.shop().maxItems()).isEqualTo(3);
		assertThat(this.app.write(name, text.translateEscapes().formatted(4)).reload().problems()).isEmpty();
		assertThat(this.app.shop().maxItems()).isEqualTo(4);
	}

	@Test
	void brokenEditIsRejectedWithItsLine() {
		this.app.write("extra.toml", "shop.max-items = 3").start("--extra={dir}/extra.toml");
		assertThat(this.app.problems(this.app.write("extra.toml", "\nshop.max-items = x").reload())).singleElement()
			.asString()
			.startsWith("extra.toml:2:18: invalid TOML");
		assertThat(this.app.shop().maxItems()).isEqualTo(3);
	}

	@Test
	void missingFileCanBeIgnored() {
		assertThat(this.app.start("--extra={dir}/none.toml").reload().problems()).isEmpty();
	}

	@Test
	void refusesSettingsForAProfile() {
		assertThat(
				this.app.write("extra.toml", "on-profile.prod.shop.max-items = 3").failure("--extra={dir}/extra.toml"))
			.contains("extra.toml:1:34: a file that an annotation names cannot have settings under on-profile.prod");
	}

	@PropertySource(value = "file:${extra}", factory = ConfigPropertySourceFactory.class, ignoreResourceNotFound = true)
	static class Annotated {

	}

	@Nested
	@SpringJUnitConfig(classes = Object.class)
	@TestPropertySource(locations = "/fragments/2.toml", factory = ConfigPropertySourceFactory.class)
	class InATest {

		@Test
		void readsTheFile(@Autowired Environment environment) {
			assertThat(environment.getProperty("shop.greeting")).isEqualTo("second");
		}

	}

}
