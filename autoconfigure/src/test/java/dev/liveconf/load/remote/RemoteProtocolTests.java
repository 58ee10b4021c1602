package dev.liveconf.load.remote;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.liveconf.ReloadResult;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.testing.TestApp;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class RemoteProtocolTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	private final List<String> requests = new CopyOnWriteArrayList<>();

	private volatile HttpHandler handler = (exchange) -> answer(exchange, "shop.greeting=one");

	private HttpServer server;

	private String url;

	@BeforeEach
	void startServer() throws IOException {
		this.server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
		this.server.createContext("/", (exchange) -> {
			try (exchange) {
				this.requests
					.add(exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("If-None-Match"));
				this.handler.handle(exchange);
			}
		});
		this.server.start();
		this.url = "http://127.0.0.1:" + this.server.getAddress().getPort();
	}

	@AfterEach
	void stopServer() {
		this.server.stop(0);
	}

	@Test
	void compressedBodyIsDecoded() {
		this.handler = (exchange) -> {
			exchange.getResponseHeaders().add("Content-Encoding", "gzip");
			exchange.sendResponseHeaders(200, 0);
			try (OutputStream out = new GZIPOutputStream(exchange.getResponseBody())) {
				out.write("shop.greeting=packed".getBytes(StandardCharsets.UTF_8));
			}
		};
		assertThat(start().shop().greeting()).isEqualTo("packed");
	}

	@ParameterizedTest
	@CsvSource({ "identity,'\n',the server's answer was empty", "gzip,text,the answer is not valid gzip",
			"br,text,the answer has an unknown content encoding" })
	void bodyThatCannotBeTheDocumentIsAFailure(String coding, String body, String reason) {
		start();
		this.handler = (exchange) -> answer(exchange, body, "Content-Encoding", coding);
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		assertThat(this.app.components().status().failingSources()).containsValue(reason);
	}

	@ParameterizedTest
	@CsvSource({ "?v=2,http://h/b/c/d?v=2", "g,http://h/b/c/g", "../../../g,http://h/g", "#s,http://h/b/c/d?q",
			"//other/x?y,http://other/x?y", "HTTPS://h/x,https://h/x" })
	void redirectsResolveByRfc3986(URI reference, URI expected) throws URISyntaxException {
		assertThat(HttpFetcher.resolve(URI.create("http://h/b/c/d?q"), reference)).hasToString(expected.toString());
	}

	@Test
	void defaultPortIsTheSameOrigin() {
		assertThat(HttpFetcher.isSameOrigin(URI.create("https://h/a"), URI.create("https://h:443/b"))).isTrue();
		assertThat(HttpFetcher.isSameOrigin(URI.create("https://h/a"), URI.create("https://h:80/b"))).isFalse();
	}

	@Test
	void entityTagGoesOnlyToTheAddressThatGaveIt() {
		AtomicInteger version = new AtomicInteger(1);
		this.handler = (exchange) -> {
			if (exchange.getRequestURI().getQuery() == null) {
				exchange.getResponseHeaders().add("Location", "?v=" + version);
				exchange.sendResponseHeaders(302, -1);
			}
			else {
				answer(exchange, "shop.greeting=" + version, "ETag", "same");
			}
		};
		start().reload();
		version.set(2);
		this.app.reload();
		assertThat(this.requests).filteredOn((request) -> request.contains("?"))
			.containsExactly("/a.properties?v=1 null", "/a.properties?v=1 same", "/a.properties?v=2 null");
		assertThat(this.app.shop().greeting()).isEqualTo("2");
	}

	@Test
	void pollerWaitsAsLongAsTheServerAsks() {
		this.app.watching();
		start("--liveconf.watch.remote-interval=10ms");
		AtomicInteger refusals = new AtomicInteger();
		this.handler = (exchange) -> {
			refusals.incrementAndGet();
			exchange.getResponseHeaders().add("Retry-After", "600");
			exchange.sendResponseHeaders(429, -1);
		};
		await().during(Duration.ofMillis(500)).until(() -> refusals.get() == 1);
	}

	@Test
	void overrideNeitherCachesARejectedDocumentNorEndsItsPolling() {
		start("--liveconf.remote.cache-directory={dir}/cache");
		this.handler = (exchange) -> answer(exchange, "shop.max-items=0");
		this.app.write("application.properties", "spring.config.import=liveconf:" + this.url + "/b.properties");
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
		this.app.config().override(Map.of("shop.url", "u"));
		assertThat(this.app.path("cache").toFile().listFiles()).singleElement(InstanceOfAssertFactories.FILE)
			.content()
			.endsWith("shop.greeting=one");
		assertThat(this.app.components().watchedConfig().polledSources().all()).hasSize(2);
	}

	@Test
	void dryRunLeavesNoImportToPoll() {
		start().write("application.properties", "spring.config.import=liveconf:" + this.url + "/b.properties")
			.config()
			.check();
		assertThat(this.app.components().watchedConfig().polledSources().all()).extracting(PolledSource::label)
			.containsExactly(this.url + "/a.properties");
	}

	private TestApp start(String... more) {
		return this.app
			.start(StringUtils.addStringToArray(more, "--spring.config.import=liveconf:" + this.url + "/a.properties"));
	}

	private static void answer(HttpExchange exchange, String body, String... header) throws IOException {
		if (header.length > 0) {
			exchange.getResponseHeaders().add(header[0], header[1]);
		}
		exchange.sendResponseHeaders(200, 0);
		exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
	}

}
