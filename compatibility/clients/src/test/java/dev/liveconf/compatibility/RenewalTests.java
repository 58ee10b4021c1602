package dev.liveconf.compatibility;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslStoreBundle;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class RenewalTests {

	private static final String PASSWORD = "changeit";

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@Test
	void serverSeesTheRenewedCertificateAndNoOtherBeanIsRebuilt(CapturedOutput output) throws Exception {
		Path store = this.app.directory().resolve("client.p12");
		Path first = keyStore("first");
		Path second = keyStore("second");
		Files.copy(first, store);
		String url = serve(first, second);
		this.app.start("""
				spring.ssl.bundle.watch.file.quiet-period=100ms
				spring.ssl.bundle.jks.client.reload-on-update=true
				spring.ssl.bundle.jks.client.keystore.location=file:%s
				spring.ssl.bundle.jks.client.keystore.password=changeit
				spring.ssl.bundle.jks.client.truststore.location=file:%s
				spring.ssl.bundle.jks.client.truststore.password=changeit
				spring.http.clients.imperative.factory=jdk
				spring.http.clients.ssl.bundle=client
				""".formatted(store, first), Beans.class);
		Callable<String> call = () -> this.app.bean(RestClient.class).get().uri(url).retrieve().body(String.class);
		assertThat(call.call()).isEqualTo("CN=first");
		try (Traffic traffic = new Traffic(call::call)) {
			Files.write(store, Files.readAllBytes(second));
			await().atMost(Duration.ofSeconds(30)).until(() -> call.call().equals("CN=second"));
			traffic.awaitCalls();
		}
		assertThat(this.app.bean(Beans.class).others).hasValue(1);
		assertThat(this.app.bean(LiveConfig.class).snapshot().generation()).isEqualTo(2);
		assertThat(output).contains("An SSL bundle has been renewed: generation 2")
			.containsPattern(
					"Restart required: the SSL bundle 'client' has been renewed. The old one stays in \\S*Beans.plain\\.");
	}

	private Path keyStore(String name) throws Exception {
		Path file = this.app.directory().resolve(name + ".p12");
		Process keytool = new ProcessBuilder(System.getProperty("java.home") + "/bin/keytool", "-genkeypair", "-keyalg",
				"EC", "-alias", name, "-dname", "CN=" + name, "-ext", "san=ip:127.0.0.1", "-keystore", file.toString(),
				"-storepass", PASSWORD)
			.start();
		assertThat(keytool.waitFor()).isZero();
		return file;
	}

	/**
	 * Start a server that answers with the name in the client's certificate.
	 */
	private String serve(Path first, Path second) throws Exception {
		KeyStore own = KeyStore.getInstance(first.toFile(), PASSWORD.toCharArray());
		KeyStore trusted = KeyStore.getInstance(second.toFile(), PASSWORD.toCharArray());
		trusted.setCertificateEntry("first", own.getCertificate("first"));
		SSLContext tls = SslBundle.of(SslStoreBundle.of(own, PASSWORD, trusted), SslBundleKey.of(PASSWORD))
			.createSslContext();
		HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		server.setHttpsConfigurator(new HttpsConfigurator(tls) {
			@Override
			public void configure(HttpsParameters parameters) {
				SSLParameters withClient = tls.getDefaultSSLParameters();
				withClient.setNeedClientAuth(true);
				parameters.setSSLParameters(withClient);
			}
		});
		server.createContext("/", (exchange) -> {
			byte[] name = ((HttpsExchange) exchange).getSSLSession()
				.getPeerPrincipal()
				.getName()
				.getBytes(StandardCharsets.UTF_8);
			exchange.sendResponseHeaders(200, name.length);
			exchange.getResponseBody().write(name);
			exchange.close();
		});
		server.start();
		this.app.closing(() -> server.stop(0));
		return "https://127.0.0.1:" + server.getAddress().getPort();
	}

	static class Beans {

		final AtomicInteger others = new AtomicInteger();

		@Bean
		@Reloadable
		RestClient client(RestClient.Builder builder) {
			return builder.build();
		}

		@Bean
		Object plain(RestClient.Builder builder) {
			return List.of(builder.build());
		}

		@Bean
		@Reloadable
		IntSupplier other() {
			int number = this.others.incrementAndGet();
			return () -> number;
		}

	}

}
