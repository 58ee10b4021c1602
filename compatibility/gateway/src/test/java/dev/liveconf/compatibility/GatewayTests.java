package dev.liveconf.compatibility;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.awaitility.Awaitility.await;

class GatewayTests {

	private static final String SERVLET_ONLY = "org.springframework.cloud.gateway.server.mvc.filter.FilterAutoConfiguration";

	@TempDir
	Path directory;

	@ParameterizedTest
	@CsvSource({ "reactive, webflux, webmvc, true", "servlet, webmvc, webflux, true",
			"reactive, webflux, webmvc, false" })
	void saveMovesAndRemovesRoutes(String type, String gateway, String other, boolean liveconf) throws Exception {
		try (Backend first = new Backend("first"); Backend second = new Backend("second")) {
			save(gateway, first.url(), second.url());
			try (ConfigurableApplicationContext context = new SpringApplicationBuilder(App.class).run(
					"--spring.config.location=" + this.directory + "/", "--spring.main.web-application-type=" + type,
					"--spring.cloud.gateway.server." + other + ".enabled=false",
					"--spring.autoconfigure.exclude=" + (type.equals("reactive") ? SERVLET_ONLY : "")
							+ (liveconf ? "" : "," + LiveConfAutoConfiguration.class.getName()),
					"--server.port=0", "--server.address=127.0.0.1", "--server.shutdown=immediate",
					"--liveconf.watch.enabled=false", "--liveconf.cloud.rebind=true")) {
				String url = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
				assertThat(get(url + "/0")).isEqualTo("first");
				assertThat(get(url + "/1")).isEqualTo("second");
				save(gateway, second.url());
				if (liveconf) {
					ReloadResult result = context.getBean(LiveConfig.class).reload();
					assertThat(result.problems()).isEmpty();
					assertThat(result.restartRequired()).isEmpty();
				}
				else {
					context.getBean(ContextRefresher.class).refresh();
				}
				await().until(() -> get(url + "/0").equals("second"));
				assertThatException().isThrownBy(() -> get(url + "/1")).isInstanceOf(FileNotFoundException.class);
			}
		}
	}

	private void save(String gateway, String... targets) throws IOException {
		StringBuilder text = new StringBuilder();
		for (int i = 0; i < targets.length; i++) {
			String route = "spring.cloud.gateway.server." + gateway + ".routes[" + i + "].";
			text.append(route + "id=route" + i + "\n" + route + "uri=" + targets[i] + "\n" + route
					+ "predicates[0]=Path=/" + i + "\n");
		}
		Files.writeString(this.directory.resolve("application.properties"), text);
	}

	private static String get(String url) throws IOException {
		try (InputStream in = URI.create(url).toURL().openStream()) {
			return new String(in.readAllBytes(), StandardCharsets.UTF_8);
		}
	}

	@EnableAutoConfiguration
	static class App {

	}

}
