package dev.liveconf.load.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.liveconf.ReloadResult;
import dev.liveconf.actuate.ConfigHealthIndicator;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.jks.JksSslStoreBundle;
import org.springframework.boot.ssl.jks.JksSslStoreDetails;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class RemoteImportTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final List<HttpServer> servers = new ArrayList<>();

	private final List<String> seen = new CopyOnWriteArrayList<>();

	private volatile HttpHandler handler = answer(200, "text/plain", "shop.greeting = 'one'");

	private String url;

	@BeforeEach
	void startServer() throws IOException {
		this.url = "http://127.0.0.1:" + serve(HttpServer.create(), (exchange) -> this.handler.handle(exchange));
	}

	@AfterEach
	void stopServers() {
		this.servers.forEach((server) -> server.stop(0));
		this.threads.shutdownNow();
	}

	@Test
	void pollsWithEtagAndAppliesChanges() {
		start("/app.toml");
		await().until(() -> this.seen.contains("304"));
		this.handler = answer(200, "text/plain", "shop.greeting = 'two'");
		await().until(() -> this.app.shop().greeting().equals("two"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			value = { "/a|application/json|{\"shop.greeting\": \"Hi\"}",
					"/a|application/x-yaml; charset=utf-8|shop.greeting: Hi",
					"/a[extension=.ini]|text/plain|shop.greeting = Hi",
					"/a.env?v=1|application/octet-stream|SHOP_GREETING=Hi" })
	void findsTheFormat(String path, String type, String body) {
		this.handler = answer(200, type, body);
		assertThat(start(path).shop().greeting()).isEqualTo("Hi");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			value = { "404|text/plain|gone|the server answered 404", "500|text/plain|x|the server answered 500",
					"200|text/html|Sign in|the server answered with an HTML page",
					"200|text/plain|<!DOCTYPE html>|the server answered with an HTML page",
					"200|text/plain|''|the server's answer was empty" })
	void failureKeepsTheLastGoodValuesAndShowsInHealth(int status, String type, String body, String reason) {
		this.app.watching()
			.start("--spring.config.import=optional:liveconf:" + this.url + "/app.toml",
					"--liveconf.watch.remote-interval=30ms");
		this.handler = answer(status, type, body);
		ConfigHealthIndicator health = new ConfigHealthIndicator(this.app.components().status());
		await().untilAsserted(() -> assertThat(health.health().getDetails()).containsEntry("failingSources",
				Map.of(this.url + "/app.toml", reason)));
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		assertThat(health.health().getStatus().getCode()).isEqualTo("UP");
		this.handler = answer(200, "text/plain", "shop.greeting = 'two'");
		await().until(() -> this.app.shop().greeting().equals("two"));
	}

	@Test
	void credentialsGoOnlyToTheirOrigin(CapturedOutput output) throws IOException {
		HttpHandler document = this.handler;
		int other = serve(HttpServer.create(), (exchange) -> {
			this.seen.add("other " + exchange.getRequestHeaders().getFirst("Authorization"));
			document.handle(exchange);
		});
		this.handler = (exchange) -> {
			this.seen.add("own " + exchange.getRequestHeaders().getFirst("Authorization"));
			exchange.getResponseHeaders()
				.add("Location", exchange.getRequestURI().getPath().equals("/moved")
						? "http://127.0.0.1:" + other + "/x" : "/moved");
			exchange.sendResponseHeaders(302, -1);
		};
		this.app.start("--spring.config.import=liveconf:" + this.url + "/app.toml?sig=querycanary",
				"--liveconf.remote.bearer-token=canary");
		assertThat(this.seen).containsExactly("own Bearer canary", "own Bearer canary", "other null", "200");
		assertThat(this.app.environment().getPropertySources().stream().map(PropertySource::getName))
			.noneMatch((name) -> name.contains("canary"));
		assertThat(output).doesNotContain("canary");
	}

	@ParameterizedTest
	@CsvSource({ "127.0.0.1,Basic bWU6cHc=", "config.example.test,null" })
	void sendsBasicCredentialsToTheirHost(String host, String expected) {
		HttpHandler document = this.handler;
		this.handler = (exchange) -> {
			this.seen.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
			document.handle(exchange);
		};
		this.app
			.write("application.toml",
					"spring.config.import = 'liveconf:" + this.url
							+ "/a.toml'\n[liveconf.remote]\nusername = 'me'\npassword = 'pw'\ncredentials-host = '"
							+ host + "'")
			.start();
		assertThat(this.seen).first().isEqualTo(expected);
	}

	@Test
	void credentialsInTheUrlAreRefused() {
		assertThat(this.app
			.failure("--spring.config.import=liveconf:" + this.url.replace("//", "//me:canary@") + "/a.toml"))
			.contains("must not hold credentials")
			.doesNotContain("canary");
	}

	@Test
	void remoteDocumentCannotReadLocalFiles() {
		this.app.write("local.toml", "shop.greeting = 'local'");
		this.handler = answer(200, "text/plain", "spring.config.import = 'file:" + this.app.path("local.toml") + "'");
		assertThat(failure("/a.toml")).contains("/a.toml:1:24: a remote document cannot import other config data");
		this.handler = answer(200, "text/plain", "include classpath(\"x.conf\")");
		assertThat(failure("/a.conf")).contains("a remote document cannot include files");
	}

	@Test
	void slowAndEndlessAnswersAreCutOff() {
		this.handler = this::hang;
		assertThat(failure("/a.toml", "--liveconf.remote.timeout=300ms"))
			.endsWith("cannot be fetched: no whole answer within 300 ms");
		this.handler = (exchange) -> {
			exchange.sendResponseHeaders(200, 0);
			for (int i = 0; i < 64; i++) {
				exchange.getResponseBody().write(new byte[1024 * 1024]);
			}
		};
		assertThat(failure("/a.toml")).endsWith("cannot be fetched: it is larger than the limit of 16 MiB");
	}

	@Test
	void slowServerDoesNotHoldUpLocalFiles() {
		start("/a.toml", "--liveconf.remote.timeout=5m");
		this.handler = this::hang;
		await().until(() -> this.seen.contains("hanging"));
		this.app.shop("max-items = 3");
		await().until(() -> this.app.shop().maxItems() == 3);
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void cacheHoldsTheLastAcceptedDocumentForAnOutage() throws IOException {
		String[] arguments = { "--spring.config.import=liveconf:" + this.url + "/a.toml",
				"--liveconf.remote.cache-directory={dir}/cache" };
		this.app.start(arguments);
		this.handler = answer(200, "text/plain", "shop.max-items = 0");
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
		this.servers.get(0).stop(0);
		assertThat(this.app.start(arguments).shop().greeting()).isEqualTo("one");
		Path cached = this.app.path("cache").toFile().listFiles()[0].toPath();
		assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(cached))).isEqualTo("rw-------");
		assertThat(cached).content().matches("liveconf-cache 1\n[0-9a-f]{64}\ntext/plain\nshop.greeting = 'one'");
		Files.writeString(cached, Files.readString(cached).replace("cache 1", "cache 2"));
		assertThat(this.app.failure(arguments)).endsWith("cannot be fetched: cannot connect");
	}

	@Test
	void trustsAnSslBundle() throws Exception {
		Path store = this.app.path("server.p12");
		assertThat(new ProcessBuilder(System.getProperty("java.home") + "/bin/keytool", "-genkeypair", "-keyalg", "EC",
				"-dname", "CN=test", "-ext", "san=ip:127.0.0.1", "-keystore", store.toString(), "-storepass",
				"changeit")
			.start()
			.waitFor()).isZero();
		HttpsServer server = HttpsServer.create();
		server.setHttpsConfigurator(new HttpsConfigurator(SslBundle
			.of(new JksSslStoreBundle(JksSslStoreDetails.forLocation("file:" + store).withPassword("changeit"), null))
			.createSslContext()));
		String location = "--spring.config.import=liveconf:https://127.0.0.1:" + serve(server, this.handler)
				+ "/a.toml";
		assertThat(this.app.failure(location)).contains("cannot be fetched: TLS failed");
		this.app.start(location, "--liveconf.remote.ssl-bundle=own",
				"--spring.ssl.bundle.jks.own.truststore.location=file:" + store,
				"--spring.ssl.bundle.jks.own.truststore.password=changeit");
		assertThat(this.app.shop().greeting()).isEqualTo("one");
	}

	private TestApp start(String path, String... more) {
		return this.app.watching()
			.start(StringUtils.concatenateStringArrays(more, new String[] {
					"--spring.config.import=liveconf:" + this.url + path, "--liveconf.watch.remote-interval=30ms" }));
	}

	private String failure(String path, String... more) {
		return this.app
			.failure(StringUtils.addStringToArray(more, "--spring.config.import=liveconf:" + this.url + path));
	}

	private int serve(HttpServer server, HttpHandler handler) throws IOException {
		server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
		server.createContext("/", (exchange) -> {
			try (exchange) {
				handler.handle(exchange);
			}
		});
		server.setExecutor(this.threads);
		server.start();
		this.servers.add(server);
		return server.getAddress().getPort();
	}

	private HttpHandler answer(int status, String type, String body) {
		String etag = "\"" + body.hashCode() + "\"";
		return (exchange) -> {
			boolean same = etag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
			this.seen.add(same ? "304" : Integer.toString(status));
			exchange.getResponseHeaders().add("ETag", etag);
			exchange.getResponseHeaders().add("Content-Type", type);
			exchange.sendResponseHeaders(same ? 304 : status, same ? -1 : 0);
			if (!same) {
				exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
			}
		};
	}

	private void hang(HttpExchange exchange) throws IOException {
		exchange.sendResponseHeaders(200, 100);
		this.seen.add("hanging");
		while (!Thread.currentThread().isInterrupted()) {
			LockSupport.park();
		}
	}

}
