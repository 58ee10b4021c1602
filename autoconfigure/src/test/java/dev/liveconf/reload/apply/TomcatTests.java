package dev.liveconf.reload.apply;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Traffic;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.coyote.AbstractProtocol;
import org.apache.coyote.http11.Http11NioProtocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.util.Assert;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class TomcatTests {

	private static final String THREADS = "server.tomcat.threads.";

	@RegisterExtension
	final TestApp app = new TestApp().with(Server.class)
		.customize((application) -> application.setWebApplicationType(WebApplicationType.SERVLET));

	@Test
	void limitsChangeAndNoRequestIsDropped() throws InterruptedException {
		RestClient client = RestClient.builder()
			.requestFactory(new org.springframework.http.client.SimpleClientHttpRequestFactory())
			.baseUrl("http://127.0.0.1:" + start().property("local.server.port"))
			.build();
		try (Traffic traffic = new Traffic(() -> client.get().retrieve().body(String.class))) {
			for (List<Integer> limits : List.of(List.of(1, 2, 50), List.of(30, 40, 10), List.of(9, 3, 20))) {
				assertThat(save(THREADS + "min-spare=" + limits.get(0), THREADS + "max=" + limits.get(1),
						"server.tomcat.max-connections=" + limits.get(2))
					.reload()
					.restartRequired()).isEmpty();
				assertThat(limits()).containsExactly(Math.min(limits.get(0), limits.get(1)), limits.get(1),
						limits.get(2));
				traffic.awaitAnswer("ok");
			}
			assertThat(save().reload().restartRequired()).isEmpty();
		}
		assertThat(limits()).containsExactly(10, 200, 8192);
	}

	@Test
	void limitThatIsReloadedWhileTheContextIsStoppedAppliesOnceItIsStarted() {
		start().context().stop();
		assertThat(save(THREADS + "max=50").reload().restartRequired()).isEmpty();
		this.app.context().start();
		assertThat(limits()).containsExactly(10, 50, 8192);
		save(THREADS + "max=60").reload();
		assertThat(limits()).containsExactly(10, 60, 8192);
	}

	@Test
	void stepThatFailedHalfWayIsFinishedByItsRetry() {
		this.app.with(Server.class, RefusesOnce.class).watching();
		start();
		save(THREADS + "max=50", "server.tomcat.max-connections=13");
		await().until(this::limits, List.of(10, 50, 13)::equals);
		assertThat(save(THREADS + "max=60", "server.tomcat.max-connections=14").reload().restartRequired()).isEmpty();
		assertThat(limits()).containsExactly(10, 60, 14);
	}

	@Test
	void stepThatFailedHalfWayIsUndoneByAnEditBack() {
		this.app.with(Server.class, RefusesOnce.class);
		start();
		assertThat(save(THREADS + "max=50", "server.tomcat.max-connections=13").reload().restartRequired())
			.contains("server.tomcat.max-connections");
		assertThat(limits()).containsExactly(10, 50, 8192);
		assertThat(save().reload().restartRequired()).isEmpty();
		assertThat(limits()).containsExactly(10, 200, 8192);
	}

	@Test
	void threadsOfTheApplicationsOwnExecutorNeedARestart() {
		this.app.with(Server.class, OwnExecutor.class);
		assertOnlyConnectionsApply();
	}

	@Test
	@EnabledForJreRange(minVersion = 21)
	void threadLimitsNeedARestartWithVirtualThreads() {
		this.app.variable("SPRING_THREADS_VIRTUAL_ENABLED", "true");
		assertOnlyConnectionsApply();
	}

	private void assertOnlyConnectionsApply() {
		start();
		assertThat(save(THREADS + "max=5", "server.tomcat.max-connections=7").reload().restartRequired())
			.containsExactly(THREADS + "max");
		assertThat(protocol().getMaxConnections()).isEqualTo(7);
	}

	private TestApp start() {
		return this.app.start("--liveconf.apply=server", "--server.port=0", "--server.address=127.0.0.1",
				"--server.shutdown=immediate");
	}

	private List<Integer> limits() {
		org.apache.tomcat.util.threads.ThreadPoolExecutor pool = (org.apache.tomcat.util.threads.ThreadPoolExecutor) protocol()
			.getExecutor();
		return List.of(pool.getCorePoolSize(), pool.getMaximumPoolSize(), protocol().getMaxConnections());
	}

	private AbstractProtocol<?> protocol() {
		return (AbstractProtocol<?>) ((TomcatWebServer) ((WebServerApplicationContext) this.app.context())
			.getWebServer()).getTomcat().getConnector().getProtocolHandler();
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	@ImportAutoConfiguration(TomcatServletWebServerAutoConfiguration.class)
	static class Server extends HttpServlet {

		@Override
		protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
			response.getWriter().print("ok");
		}

	}

	static class RefusesOnce implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

		@Override
		public void customize(TomcatServletWebServerFactory factory) {
			factory.setProtocol(RefusingProtocol.class.getName());
		}

	}

	public static class RefusingProtocol extends Http11NioProtocol {

		private final AtomicBoolean refused = new AtomicBoolean();

		@Override
		public void setMaxConnections(int maxConnections) {
			Assert.state(maxConnections != 13 || this.refused.getAndSet(true), "not now");
			super.setMaxConnections(maxConnections);
		}

	}

	static class OwnExecutor implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

		@Override
		public void customize(TomcatServletWebServerFactory factory) {
			factory.addProtocolHandlerCustomizers((handler) -> handler.setExecutor(new SimpleAsyncTaskExecutor()));
		}

	}

}
