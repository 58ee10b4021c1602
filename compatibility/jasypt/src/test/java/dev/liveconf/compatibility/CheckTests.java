package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(JasyptTests.App.class, this.directory).assertAgreement("app.pin=12", "app.pin=ENC(broken)");
	}

}
