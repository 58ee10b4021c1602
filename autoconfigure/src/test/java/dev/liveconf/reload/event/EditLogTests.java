package dev.liveconf.reload.event;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.Environment;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The whole log of each kind of edit.
 */
@ExtendWith(OutputCaptureExtension.class)
class EditLogTests {

	private static final Pattern LINE = Pattern.compile("(?m)^\\S+ +(\\w+) .*? dev.liveconf.LiveConfig +: ");

	@RegisterExtension
	final TestApp app = new TestApp().with(Shop.Enabled.class, Mailer.class);

	private CapturedOutput output;

	@BeforeEach
	void capture(CapturedOutput output) {
		this.output = output;
	}

	@AfterEach
	void resetLevels() {
		LoggingSystem.get(getClass().getClassLoader()).setLogLevel(null, LogLevel.INFO);
	}

	@Test
	void tellsEachPartOfAMixedEdit() {
		this.app.variable("SHOP_URL", "fixed").shop("url = 'a'").start();
		assertThat(logOf("url = 'b'", "max-items = 3", "[mailer]", "password = 'second-1'", "[notes]", "owner = 'me'"))
			.isEqualTo(
					"""
							INFO Reloaded application.toml: generation 2, v1.
							INFO Applied: shop.max-items.
							INFO Rebuilt: Shop (prefix 'shop').
							INFO No known reader: notes.owner.
							WARN Restart required: mailer.password. The old value stays in Mailer.password, which read it when it was created. Add @Reloadable to its class.
							WARN Overridden: shop.url. The edit at application.toml:2:7 has no effect, since environment variable SHOP_URL wins.
							""");
	}

	@Test
	void whatNeedsActionGetsPastAQuietLog() {
		this.app.start("--logging.level.root=warn");
		assertThat(logOf("max-items = 3", "[mailer]", "password = 'second-1'")).isEqualTo(
				"WARN Restart required: mailer.password. The old value stays in Mailer.password, which read it when it was created. Add @Reloadable to its class.\n");
	}

	@Test
	void twentiethEditTellsOfItselfAndCountsTheRest() {
		this.app.start();
		List<String> lines = new ArrayList<>(List.of("[mailer]"));
		String log = "";
		for (int i = 0; i < 20; i++) {
			lines.add("key" + i + " = 1");
			log = logOf(lines.toArray(String[]::new));
		}
		assertThat(log).isEqualTo(
				"""
						INFO Reloaded application.toml: generation 21, v1.
						WARN Restart required: mailer.key19. The old value stays in Mailer, which read it when it was created. Add @Reloadable to its class.
						INFO Still waiting for a restart: 19 keys of earlier edits.
						""");
	}

	@Test
	void namesTheImportThatWinsAndSaysSoOnce() {
		this.app.write("site.ini", "shop.greeting = Hi\nshop.hosts[] = x")
			.shop("hosts = ['a']")
			.start("--spring.config.import={dir}/site.ini");
		assertThat(logOf("hosts = ['a', 'b']", "greeting = 'Yo'")).isEqualTo(
				"""
						INFO Read application.toml: no value changes. Still running v1 (generation 1).
						WARN Overridden: shop.hosts[1], shop.greeting. The edit at application.toml:2:15 has no effect, since site.ini:2:16 wins.
						""");
		assertThat(logOf("hosts = ['a', 'b']", "greeting = 'Yo'", "[on-profile.prod.shop]", "url = 'x'"))
			.isEqualTo("INFO Read application.toml: no value changes. Still running v1 (generation 1).\n");
		assertThat(logOf(this.app::reload)).isEmpty();
	}

	@Test
	void tellsOfARejectionItsCureAndARollback() {
		this.app.shop("max-items = 3").start();
		assertThat(logOf("max-items = 0")).isEqualTo("""
				ERROR Reload rejected: 1 problem. Still running v1 (generation 1).

				application.toml:2:13: shop.max-items must be at least 1, but is 0
				    2 | max-items = 0
				      |             ^
				""");
		assertThat(logOf("max-items = 3"))
			.isEqualTo("INFO The configuration is valid again, and still v1 (generation 1).\n");
		logOf("max-items = 4");
		assertThat(logOf(() -> this.app.config().rollback(1))).isEqualTo(
				"""
						WARN Rolled back to the values of generation 1: generation 3, v1. The files differ from what runs, and a restart would read the files.
						INFO Applied: shop.max-items.
						INFO Rebuilt: Shop (prefix 'shop').
						""");
	}

	private String logOf(String... lines) {
		return logOf(this.app.shop(lines)::reload);
	}

	private String logOf(Runnable action) {
		int start = this.output.length();
		action.run();
		return LINE.matcher(this.app.shorten(this.output.toString().substring(start)))
			.replaceAll("$1 ")
			.replaceAll("v1:\\w+", "v1")
			.replaceAll("dev\\.liveconf\\.[a-z.]+(EditLogTests\\$)?", "");
	}

	static class Mailer {

		@Value("${mailer.password:first-1}")
		private String password;

		Mailer(Environment environment) {
			IntStream.range(0, 20).forEach((i) -> environment.getProperty("mailer.key" + i));
		}

		String login() {
			return this.password;
		}

	}

}
