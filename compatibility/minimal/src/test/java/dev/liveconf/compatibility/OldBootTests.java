package dev.liveconf.compatibility;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

import org.springframework.boot.SpringApplication;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

@EnabledIfSystemProperty(named = "spring-boot.version", matches = "3\\..*")
class OldBootTests {

	@Test
	void startFailsWithTheVersionThatIsNeeded() {
		assertThatIllegalStateException().isThrownBy(() -> SpringApplication.run(StarterAloneTests.App.class))
			.withMessage("liveconf needs Spring Boot 4.0 or later, but this application has "
					+ System.getProperty("spring-boot.version") + ".");
	}

}
