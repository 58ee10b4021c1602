package dev.liveconf.load.configdata;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.core.io.DefaultResourceLoader;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Each test reloads once, and then changes something that decides which files Boot loads.
 */
class ConfigDataReplayTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					a: 1 | spring.config.import: other.yaml
					a: 1 | Spring.Profiles.Active: other
					a: 1 | a: 1\\n---\\nshop.max-items: 2
					'' | shop.max-items: 2
					spring.config.import: optional:${a}.yaml\\na: none | spring.config.import: optional:${a}.yaml\\na: other
					spring.config.activate.on-profile: x\\nshop.max-items: 2 | spring.config.activate.on-profile: default\\nshop.max-items: 2
					""")
	void editThatSteersBootIsSeen(String before, String after) {
		this.app.write("other.yaml", "shop.max-items: 2")
			.write("application-other.yaml", "shop.max-items: 2")
			.write("application.yaml", before.translateEscapes())
			.start()
			.reload();
		assertThat(this.app.shop().maxItems()).isNotEqualTo(2);
		this.app.write("application.yaml", after.translateEscapes()).reload();
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
	}

	@Test
	void changeInASourceThatBootStartsWithIsSeen() {
		this.app.write("application-other.yaml", "shop.max-items: 2").start().reload();
		this.app.variable("SPRING_PROFILES_ACTIVE", "other").reload();
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
	}

	@Test
	void fileThatComesToTheClassPathIsSeen() throws IOException {
		try (URLClassLoader loader = new URLClassLoader(
				new URL[] { this.app.write("classes/x", "").path("classes").toUri().toURL() },
				getClass().getClassLoader())) {
			this.app.customize((application) -> application.setResourceLoader(new DefaultResourceLoader(loader)))
				.start("--spring.config.import=optional:classpath:late.yaml")
				.reload();
			this.app.write("classes/late.yaml", "shop.max-items: 2").reload();
			assertThat(this.app.shop().maxItems()).isEqualTo(2);
		}
	}

	@Test
	void requiredDirectoryThatIsRemovedIsMissed() {
		this.app.write("empty/note.txt", "").start("--spring.config.import=file:{dir}/empty/").reload();
		assertThat(this.app.problems(this.app.delete("empty").reload())).singleElement()
			.asString()
			.contains("empty/ does not exist");
	}

}
