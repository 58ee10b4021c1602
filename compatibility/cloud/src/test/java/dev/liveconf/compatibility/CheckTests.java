package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		new StrictCheck(RefreshTests.App.class, this.directory).assertAgreement(
				"app.size=1\nspring.cloud.config.enabled=false\nspring.cloud.config.import-check.enabled=false\nspring.cloud.bus.enabled=false\nspring.autoconfigure.exclude="
						+ FleetTests.NO_DATABASE,
				"app.size=0");
	}

}
