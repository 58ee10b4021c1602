package dev.liveconf.load.location;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class FileImportTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void selectsOneTableOfAPyproject() {
		this.app
			.write("pyproject.toml",
					"[project]\nname = 'x'\n[tool.myapp]\ngreeting = 'Hi'\n[tool.myapp.on-profile.prod]\nmax-items = 5")
			.write("application.toml",
					"spring.config.import = 'liveconf:pyproject.toml[select=tool.myapp][mount=shop]'")
			.start("--spring.profiles.active=prod");
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::maxItems).containsExactly("Hi", 5);
		assertThat(this.app.property("project.name")).isNull();
	}

	@Test
	void mountsAFileAndItsProfileVariantUnderAPrefix() {
		this.app.write("database.json", "{\"host\": \"db\", \"port\": 1}")
			.write("database-prod.json", "{\"port\": 2}")
			.start("--spring.config.import=liveconf:{dir}/database.json[mount=app.db]",
					"--spring.profiles.active=prod");
		assertThat(this.app.environment().resolvePlaceholders("${app.db.host}:${app.db.port}")).isEqualTo("db:2");
	}

	@ParameterizedTest
	@CsvSource({ "dev,2", "prod,3", "other,1" })
	void readsSectionsAsProfiles(String profile, int expected) {
		this.app
			.write("settings", "[prod]\nmax items = 3\n[default]\nmax items = 1\ngreeting = Hi\n[dev]\nmax items = 2")
			.start("--spring.config.import=liveconf:{dir}/settings[extension=.ini][sections=profiles][mount=shop]",
					"--spring.profiles.active=" + profile);
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::maxItems).containsExactly("Hi", expected);
	}

	@Test
	void mountsYamlWithItsProfileDocuments() {
		this.app.write("a.yaml", "greeting: Hi\n---\nspring.config.activate.on-profile: prod\ngreeting: Prod")
			.start("--spring.config.import=liveconf:{dir}/a.yaml[mount=shop]");
		assertThat(this.app.shop().greeting()).isEqualTo("Hi");
		this.app.config().switchProfiles("prod");
		assertThat(this.app.shop().greeting()).isEqualTo("Prod");
	}

	@Test
	void optionalImportIsPickedUpWhenItAppears() {
		this.app.watching().start("--spring.config.import=optional:liveconf:{dir}/sub/late.ini[mount=shop]");
		this.app.write("sub/late.ini", "greeting = Late");
		await().until(() -> this.app.shop().greeting().equals("Late"));
	}

	@Test
	void mistakesInAnImportAreNamed() {
		this.app.write("a.toml", "a = 1").write("a.txt", "a = 1");
		assertThat(importing("a.toml[selct=x]"))
			.contains("application.toml:1:24: spring.config.import: [selct=...] is not an import option");
		assertThat(importing("a.toml[encoding=nope]")).contains("[encoding=nope] is not a known encoding");
		assertThat(importing("a.toml[select=x]")).contains("a.toml: has no settings under x");
		assertThat(importing("a.txt")).contains("a.txt: is in no known format", "[extension=.ini]");
	}

	private String importing(String location) {
		return this.app.write("application.toml", "spring.config.import = 'liveconf:" + location + "'").failure();
	}

}
