package dev.liveconf.model.problem;

import java.nio.file.Path;
import java.util.stream.Stream;

import dev.liveconf.ExistingDirectory;
import dev.liveconf.ExistingFile;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.validation.constraints.AssertTrue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.util.Assert;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

@ExtendWith(OutputCaptureExtension.class)
class ProblemReportTests {

	private static final String SIX_MISTAKES = """
			[shop]
			greeting = " "
			maxItems = 0
			timeout = "soon"
			mode = "opne"
			mail.port = 26
			url = "https://example.test
			""";

	private static final String SIX_PROBLEMS = """
			application.toml:2:12: shop.greeting must not be blank, but is " "
			    2 | greeting = " "
			      |            ^
			application.toml:3:12: shop.maxItems must be at least 1, but is 0
			    3 | maxItems = 0
			      |            ^
			application.toml:4:11: shop.timeout needs a duration such as 30s, but is "soon"
			    4 | timeout = "soon"
			      |           ^
			application.toml:5:8: shop.mode needs one of open, closed-for-now, but is "opne"
			    5 | mode = "opne"
			      |        ^
			    Hint: Did you mean open?
			application.toml:6:13: shop.mail.host is required, but is not set
			    Hint: Set it in a config file, or as the environment variable SHOP_MAIL_HOST.
			application.toml:7:28: invalid TOML: the string is not closed
			    7 | url = "******
			      |        ^""";

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void startupReportsSixMistakesInOneRunWithNoStackTrace(CapturedOutput output) {
		assertThat(this.app.write("application.toml", SIX_MISTAKES).failure())
			.isEqualTo("Invalid configuration: 6 problems.\n\n" + SIX_PROBLEMS);
		assertThat(this.app.shorten(output)).contains("APPLICATION FAILED TO START", SIX_PROBLEMS)
			.doesNotContain("\tat ");
	}

	@Test
	void reloadLogsTheSameProblems(CapturedOutput output) {
		this.app.start().write("application.toml", SIX_MISTAKES).reload();
		assertThat(this.app.shorten(output)).contains("Reload rejected: 6 problems. Still running "
				+ this.app.fingerprint().substring(0, 11) + " (generation 1).\n\n" + SIX_PROBLEMS);
	}

	@Test
	void problemsOfAllFilesTypesAndSourcesComeTogether(CapturedOutput output) {
		this.app.write("application.yaml", "shop:\n  backups:\n    - {host: a, port: x}\n    - {host: b, port: y}")
			.write("application.properties", "server.port=${PORT}")
			.variable("SHOP_TIMEOUT", "soon")
			.variable("PORT", "http")
			.with(Shop.Enabled.class, Server.class);
		assertThat(this.app.failure("--shop.max-items=0")).isEqualTo("""
				Invalid configuration: 5 problems.

				application.properties:1:13: server.port needs a whole number, but is "http"
				    1 | server.port=${PORT}
				      |             ^
				    Hint: The value comes from environment variable PORT.
				application.yaml:3:23: shop.backups[0].port needs a whole number, but is "x"
				    3 |     - {host: a, port: x}
				      |                       ^
				application.yaml:4:23: shop.backups[1].port needs a whole number, but is "y"
				    4 |     - {host: b, port: y}
				      |                       ^
				argument --shop.max-items: shop.max-items must be at least 1, but is 0
				environment variable SHOP_TIMEOUT: SHOP_TIMEOUT needs a duration such as 30s, but is "soon\"""");
		assertThat(output).doesNotContain("\tat ");
	}

	static Stream<Arguments> mistakes() {
		return Stream.of(
				arguments("application.yaml", "a: 1\nb: \"x\nc: 2",
						"2:4: invalid YAML: while scanning a quoted scalar, found unexpected end of stream"),
				arguments("application.yaml", "a: 1\na: 2", "2:1: invalid YAML: found duplicate key a"),
				arguments("application.yaml", "a: b: c", "1:5: invalid YAML: mapping values are not allowed here"),
				arguments("application.properties", "a=1\nb=C:\\users", "2:5: \\u must be followed by four hex digits"),
				arguments("application.ini", "shop.hosts[1] = b", "1:17: shop.hosts[1] comes after a gap in its list"),
				arguments("application.ini", "shop.mail = mx", "1:13: shop.mail needs a table of keys, but is \"mx\""),
				arguments("application.ini", "shop.max-items = 9999999999",
						"1:18: shop.max-items needs a whole number from -2147483648 to 2147483647, but is 9999999999"),
				arguments("application.ini", "[shop.backups[0]]\nhost = a\nport = 70000",
						"3:8: shop.backups[0].port must be at most 65535, but is 70000"),
				arguments("application.ini", "shop.url = ${shop.url}",
						"1:12: shop.url refers to ${shop.url}, which refers to itself"),
				arguments("application.ini", "liveconf.strict = maybe",
						"1:19: liveconf.strict needs true or false, but is \"maybe\""),
				arguments("application.ini", "range.low = 3\nrange.high = 2",
						"1:13: range is invalid: low must not be above high"),
				arguments("application.ini", "range.low = 1\nrange.high = 200",
						"2:14: range.high must be within 100 of low, but is 200"),
				arguments("application.ini", "range.low = 7\nrange.high = 7",
						"1:13: range is invalid: the range must not be empty"),
				arguments("application.ini", "range.file = /no/such/file",
						"1:14: range.file must be an existing file, but is \"/no/such/file\""),
				arguments("application.ini", "range.directory = pom.xml",
						"1:19: range.directory must be an existing directory, but is \"pom.xml\""));
	}

	@ParameterizedTest
	@MethodSource("mistakes")
	void eachMistakeReadsTheSameAtStartupAndOnReload(String file, String text, String expected) {
		this.app.with(Shop.Enabled.class, Ranges.class).start().write(file, text);
		assertThat(this.app.problems(this.app.reload())).containsExactly(file + ":" + expected);
		assertThat(this.app.failure()).startsWith("Invalid configuration: 1 problem.\n\n" + file + ":" + expected);
	}

	@Test
	void existingPathsPass() {
		this.app.write("application.ini", "range.file = {dir}/application.ini\nrange.directory = {dir}")
			.with(Ranges.class)
			.start();
		assertThat(this.app.context().getBean(Range.class).file()).isEqualTo(this.app.path("application.ini"));
	}

	@Test
	void keyInABrokenLineIsNotAlsoReportedMissing() {
		assertThat(this.app.shop("mail.port = 1", "mail.host = mx").failure())
			.startsWith("Invalid configuration: 1 problem.")
			.contains("3 | mail.host = mx");
	}

	@Test
	void brokenFileIsReportedWhenSomethingElseFailsFirst() {
		assertThat(
				this.app.shop("greeting = ").write("application.ini", "spring.config.import = missing.ini").failure())
			.contains("application.toml:2:12: invalid TOML");
	}

	@Test
	void unresolvedPlaceholderWarnsUnlessStrictOrIgnored(CapturedOutput output) {
		this.app.shop("url = 'https://${HOST}/'").start();
		assertThat(this.app.shorten(output))
			.contains("application.toml:2:7: warning: shop.url refers to ${HOST}, which is not set");
		assertThat(this.app.failure("--liveconf.strict=true"))
			.contains("application.toml:2:7: shop.url refers to ${HOST}, which is not set");
		this.app.start("--liveconf.strict=true", "--liveconf.ignore=shop.u*");
		assertThat(this.app.shop("greeting = '${NOPE}'").reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void valuesCannotForgeALogLine(CapturedOutput output) {
		this.app.start().shop("timeout = \"x\\nFORGED\"", "\"k\\nFORGED\" = 1").reload();
		this.app.shop("routes.\"k\\r\\nFORGED\\u001b[0m\" = 'x'").reload();
		assertThat(output.getOut()).contains("Reload rejected", "Reloaded").doesNotContain("\nFORGED", "\u001b");
	}

	@EnableConfigurationProperties(ServerProperties.class)
	static class Server {

	}

	@Validated
	@ConfigurationProperties("range")
	record Range(int low, @DefaultValue("50") int high, @ExistingFile Path file,
			@ExistingDirectory Path directory) implements Validator {

		Range {
			Assert.isTrue(low <= high, "low must not be above high");
		}

		@AssertTrue(message = "the range must not be empty")
		boolean isWide() {
			return this.low != this.high;
		}

		@Override
		public boolean supports(Class<?> type) {
			return type == Range.class;
		}

		@Override
		public void validate(Object target, Errors errors) {
			if (this.high - this.low > 100) {
				errors.rejectValue("high", "far", "must be within 100 of low");
			}
		}

	}

	@EnableConfigurationProperties(Range.class)
	static class Ranges {

	}

}
