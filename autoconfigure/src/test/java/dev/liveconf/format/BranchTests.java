package dev.liveconf.format;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class BranchTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	static Stream<Arguments> files() {
		return Stream.of(arguments("toml", "[on-profile.'prod & !eu'.shop]\nmax-items = 5\n[shop]\nmax-items = 20"),
				arguments("ini", "[on-profile.\"prod & !eu\".shop]\nmax-items = 5\n[shop]\nmax-items = 20"),
				arguments("json",
						"{\"on-profile\": {\"prod & !eu\": {\"shop.max-items\": 5}}, \"shop.max-items\": 20}"),
				arguments("conf", "on-profile.\"prod & !eu\".shop.max-items = 5\nshop.max-items = 20"));
	}

	@ParameterizedTest
	@MethodSource("files")
	void profileTablesApplyOnlyThereAndBeatTheRest(String extension, String text) {
		this.app.write("application." + extension, text).start("--spring.profiles.active=prod");
		assertThat(this.app.shop().maxItems()).isEqualTo(5);
		this.app.config().switchProfiles("prod", "eu");
		assertThat(this.app.shop().maxItems()).isEqualTo(20);
	}

	@ParameterizedTest
	@CsvSource({ "Linux,linux", "Windows 11,windows", "Mac OS X,macos", "FreeBSD,any" })
	void osTablesApplyOnlyThere(String system, String expected) {
		String real = System.setProperty("os.name", system);
		try {
			assertThat(Texts.read("toml",
					"on-os = {linux.a = 'linux', windows.a = 'windows', macos.a = 'macos'}\na = 'any'"))
				.containsExactly(entry("a", expected));
		}
		finally {
			System.setProperty("os.name", real);
		}
	}

	@Test
	void malformedBranchesAreRefused() {
		assertThat(Texts.refusal("toml", "[on-os.beos]\na = 1"))
			.isEqualTo("a.toml:2:5: on-os.beos is not one of linux, windows, macos");
		assertThat(Texts.refusal("toml", "[on-profile.'a & b | c']\na = 1"))
			.isEqualTo("a.toml:2:5: on-profile.a & b | c is not a profile expression");
		assertThat(Texts.refusal("toml", "on-profile = 'prod'"))
			.isEqualTo("a.toml:1:14: on-profile must be a table of settings");
	}

	@Test
	void bootsDocumentSeparatorIsRefusedWithTheRightForm() {
		ConfigProblem problem = Texts.problem("toml",
				"a = 1\n#---\nspring.config.activate.on-profile = 'prod'\nb = 2".getBytes(StandardCharsets.UTF_8));
		assertThat(problem.origin()).isEqualTo("a.toml:2:1");
		assertThat(problem.hint()).contains("[on-profile.NAME]");
	}

	@Test
	void profileFilesOfAnyFormatOverride() {
		this.app.shop("max-items = 20")
			.write("application-prod.ini", "[shop]\nmax-items = 5")
			.start("--spring.profiles.active=prod");
		assertThat(this.app.shop().maxItems()).isEqualTo(5);
	}

}
