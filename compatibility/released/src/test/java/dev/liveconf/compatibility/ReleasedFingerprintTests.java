package dev.liveconf.compatibility;

import java.util.Map;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

class ReleasedFingerprintTests {

	@ParameterizedTest(name = "{0} {1} {2} {3}")
	@CsvFileSource(resources = "/effective-fingerprints.csv", delimiter = '|', numLinesToSkip = 1)
	void effectiveFingerprintIsAsReleased(String file, String arguments, String variable, String prefix,
			String recorded, String fromJava19) {
		StandardEnvironment environment = new StandardEnvironment();
		environment.getPropertySources()
			.replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment",
					(variable != null) ? Map.of(variable, "3") : Map.of()));
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class)
			.web(WebApplicationType.NONE)
			.environment(environment)
			.properties("spring.config.import=liveconf:" + Recorded.file("files/" + file))
			.run(StringUtils.tokenizeToStringArray(arguments, " "))) {
			ConfigSnapshot snapshot = context.getBean(LiveConfig.class).snapshot();
			assertThat((prefix != null) ? snapshot.fingerprint(prefix) : snapshot.fingerprint())
				.isEqualTo(onThisJava(recorded, fromJava19));
		}
	}

	@ParameterizedTest(name = "{0}")
	@CsvFileSource(resources = "/file-fingerprints.csv", delimiter = '|', numLinesToSkip = 1)
	void fingerprintOfAFileIsAsReleased(String file, String recorded, String fromJava19) throws Exception {
		assertThat(Command.run(Recorded.file("files"), "fingerprint " + file))
			.isEqualTo(new Command(0, onThisJava(recorded, fromJava19) + "\n"));
	}

	/**
	 * Java 19 changed how some doubles print, such as {@code 5e22}, and the release
	 * followed.
	 */
	private static String onThisJava(String recorded, String fromJava19) {
		return (fromJava19 != null && Runtime.version().feature() >= 19) ? fromJava19 : recorded;
	}

}
