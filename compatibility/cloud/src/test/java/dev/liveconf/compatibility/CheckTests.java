package dev.liveconf.compatibility;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;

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

	@Test
	void configServerThatIsDownHasItsFileLineAndHostAndIsLeftOutWhenOffline() throws Exception {
		String host;
		try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			host = "127.0.0.1:" + closed.getLocalPort();
		}
		Files.writeString(this.directory.resolve("application.properties"),
				"app.size=1\nspring.cloud.config.uri=http://" + host
						+ "\nspring.cloud.config.import-check.enabled=false\n"
						+ "spring.cloud.bus.enabled=false\nspring.autoconfigure.exclude=" + FleetTests.NO_DATABASE);
		Files.writeString(this.directory.resolve("application-prod.properties"), "spring.config.import=configserver:");
		StrictCheck check = new StrictCheck(RefreshTests.App.class, this.directory);
		// The server is on the class path too, and turns the client off.
		String client = "--spring.cloud.config.enabled=true";
		assertThat(check.run(1, "add --offline", "liveconf", "check", "--strict", "--all-profiles", client))
			.contains("application-prod.properties:1:22: the import configserver: cannot be loaded from " + host
					+ ": Connection refused");
		check.run(0, "Left out: configserver: (application-prod.properties:1:22).", "liveconf", "check", "--strict",
				"--all-profiles", "--offline", client);
	}

}
