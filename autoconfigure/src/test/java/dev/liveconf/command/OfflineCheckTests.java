package dev.liveconf.command;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;

class OfflineCheckTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void urlThatFailsIsReportedAtItsImportAndLeftOutWhenOffline() throws IOException {
		String url = "http://127.0.0.1:" + closedPort() + "/shop.toml";
		this.app.shop("mail.port = 26").write("application.ini", "spring.config.import = liveconf:" + url);
		Commands.Result online = Commands.run(this.app, "check");
		assertThat(online.code()).isOne();
		assertThat(online.out()).contains("application.ini:1:24: the import " + url + " cannot be fetched: ",
				"Hint: To check the local files alone, add --offline.");
		assertThat(Commands.run(this.app, "check", "--offline", "--strict")).isEqualTo(new Commands.Result(0, """
				The configuration is valid.
				Left out: liveconf:%s (application.ini:1:24). A key that is not set was therefore not reported.
				""".formatted(url), ""));
	}

	@Test
	void offlineStillFindsALocalMistakeInEachProfile() {
		this.app.write("application-prod.ini", "spring.config.import = nowhere:shop\nshop.max-items = 0");
		Commands.Result result = Commands.run(this.app, "check", "--offline", "--all-profiles", "--json");
		assertThat(result.code()).isOne();
		JsonNode json = new JsonMapper().readTree(result.out());
		assertThat(json.get("leftOut")).extracting(JsonNode::asString)
			.containsExactly("nowhere:shop (application-prod.ini:1:24)");
		assertThat(json.findValuesAsString("message"))
			.containsExactly("shop.max-items must be at least 1, but is 0 (with profile prod)");
	}

	@Test
	void placeholderThatStopsAConditionIsReportedAtItsKey() {
		this.app.with(Conditioned.class).write("application.properties", "a=1\ndb.password=${unset_password}");
		Commands.Result result = Commands.run(this.app, "check", "--offline");
		assertThat(result.code()).isOne();
		assertThat(result.out()).contains("application.properties:2:13: db.password ").doesNotContain("cannot be read");
	}

	private static int closedPort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

	static class Conditioned {

		@Bean
		@ConditionalOnProperty("db.password")
		Object database() {
			return new Object();
		}

	}

}
