package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

import com.sun.net.httpserver.HttpServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

class ReleasedCacheTests {

	private static final Path RECORDED = Recorded.file("remote.cache");

	private HttpServer server;

	private volatile int status = 200;

	@TempDir
	Path directory;

	@BeforeEach
	void startServer() throws IOException {
		this.server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
		this.server.createContext("/", (exchange) -> {
			try (exchange) {
				exchange.getResponseHeaders().add("Content-Type", "application/toml; charset=utf-8");
				exchange.sendResponseHeaders(this.status, 0);
				exchange.getResponseBody().write("[shop]\ngreeting = \"Grüße\"\n".getBytes(StandardCharsets.UTF_8));
			}
		});
		this.server.start();
	}

	@AfterEach
	void stopServer() {
		this.server.stop(0);
	}

	@Test
	void startsFromAReleasedCacheFileDuringAnOutage() throws Exception {
		this.status = 503;
		Files.copy(RECORDED, cacheFile());
		assertThat(greetingAfterStart()).isEqualTo("Grüße");
	}

	@Test
	void writesTheSameCacheFile() throws Exception {
		greetingAfterStart();
		assertThat(cacheFile()).hasSameBinaryContentAs(RECORDED);
	}

	private String greetingAfterStart() {
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class)
			.web(WebApplicationType.NONE)
			.run("--spring.config.import=liveconf:" + url(), "--liveconf.remote.cache-directory=" + this.directory)) {
			return context.getBean(ShopApplication.class).shop.get().greeting();
		}
	}

	private Path cacheFile() throws Exception {
		byte[] hash = MessageDigest.getInstance("SHA-256").digest(url().getBytes(StandardCharsets.UTF_8));
		return this.directory.resolve(HexFormat.of().formatHex(hash) + ".cache");
	}

	private String url() {
		return "http://127.0.0.1:" + this.server.getAddress().getPort() + "/shop?v=1";
	}

}
