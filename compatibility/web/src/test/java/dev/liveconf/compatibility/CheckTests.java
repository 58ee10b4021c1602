package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(WebApp.class, this.directory)
			.assertAgreement("app.size=1\nmanagement.endpoints.web.exposure.include=health", "app.size=0");
	}

}
