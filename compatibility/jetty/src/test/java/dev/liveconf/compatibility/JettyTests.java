package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.ConfigException;
import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jetty.JettyWebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class JettyTests {

	@Test
	void threadLimitsChangeAndNoRequestIsDropped() {
		try (ConfigurableApplicationContext context = SpringApplication.run(App.class, "--liveconf.apply=all",
				"--server.port=0", "--server.address=127.0.0.1", "--server.shutdown=immediate")) {
			JettyWebServer server = (JettyWebServer) ((WebServerApplicationContext) context).getWebServer();
			QueuedThreadPool pool = (QueuedThreadPool) server.getServer().getThreadPool();
			LiveConfig config = context.getBean(LiveConfig.class);
			AtomicBoolean stopped = new AtomicBoolean();
			AtomicInteger calls = new AtomicInteger();
			CompletableFuture<Void> traffic = CompletableFuture.runAsync(() -> {
				RestClient client = RestClient.create("http://127.0.0.1:" + server.getPort());
				while (!stopped.get()) {
					calls.addAndGet(client.get().retrieve().body(String.class).length());
				}
			});
			for (List<Integer> limits : List.of(List.of(2, 7), List.of(220, 230))) {
				try (Subscription override = config.override(limits(limits.get(0), limits.get(1)))) {
					assertThat(List.of(pool.getMinThreads(), pool.getMaxThreads())).isEqualTo(limits);
					assertThat(config.check().restartRequired()).isEmpty();
					int before = calls.get();
					await().until(() -> calls.get() > before);
				}
			}
			assertThatExceptionOfType(ConfigException.class).isThrownBy(() -> config.override(limits(1, 1)))
				.withMessageContaining("that Jetty needs for itself");
			assertThatExceptionOfType(ConfigException.class).isThrownBy(() -> config.override(limits(30, 20)))
				.withMessageContaining("min must not be above max");
			stopped.set(true);
			traffic.join();
			assertThat(List.of(pool.getMinThreads(), pool.getMaxThreads())).containsExactly(8, 200);
		}
	}

	@Test
	void strictCheckAgreesWithAStart(@TempDir Path directory) throws Exception {
		new StrictCheck(App.class, directory).assertAgreement("liveconf.apply=server", "server.jetty.threads.max=many");
	}

	private static Map<String, Integer> limits(int min, int max) {
		return Map.of("server.jetty.threads.min", min, "server.jetty.threads.max", max);
	}

	@EnableAutoConfiguration
	static class App extends HttpServlet {

		@Override
		protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
			response.getWriter().print("ok");
		}

	}

}
