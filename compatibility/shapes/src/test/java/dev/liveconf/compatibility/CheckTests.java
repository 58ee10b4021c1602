package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

import static org.assertj.core.api.Assertions.assertThat;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(ShapesApplication.class, this.directory).assertAgreement("v=1\nregion=eu\nmade.name=one",
				"lombok.retries[0].attempts=many");
	}

	@Test
	void kotlinsRequiredValuesAndDefaultsAreKnown() throws Exception {
		StrictCheck check = new StrictCheck(WithKotlin.class, this.directory);
		String missing = "mail.host is required, but is not set";
		assertThat(check.run(1, missing)).contains("mail.port is required").doesNotContain("non-null", "mail.user");
		check.run(1, missing, "liveconf", "check");
		assertThat(check.run(0, "", "liveconf", "options")).contains("mail.host (String)\n    Is required.",
				"mail.timeout (Duration, default 5s)", "mail.user (String)\n    --", "mail.url (String)\n    --");
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(KotlinMail.class)
	static class WithKotlin {

	}

}
