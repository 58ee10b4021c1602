package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.liveconf.ConfigChange;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import feign.RequestInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.context.encrypt.EncryptorFactory;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.security.crypto.encrypt.TextEncryptor;
import org.springframework.web.bind.annotation.GetMapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class LibraryTests {

	private static final TextEncryptor encryptor = new EncryptorFactory().create("the key");

	@RegisterExtension
	final Applications applications = new Applications();

	@Test
	void feignClientsOwnConfigurationGetsALiveValue() throws IOException {
		try (StandIn server = new StandIn((exchange) -> exchange.getRequestHeaders().getFirst("X-Name"))) {
			this.applications.write("application.properties", "app.name=one");
			Echo echo = this.applications.start(WithFeign.class, "--echo.url=" + server.url()).getBean(Echo.class);
			assertThat(echo.name()).isEqualTo("one");
			this.applications.reload("app.name=two");
			assertThat(echo.name()).isEqualTo("two");
		}
	}

	@Test
	void vaultHandsOutCredentialsOnceHoweverManyReloadsFollow() throws IOException {
		AtomicInteger leases = new AtomicInteger();
		try (StandIn vault = new StandIn((exchange) -> !exchange.getRequestURI().getPath().startsWith("/v1/database/")
				? "{\"data\": {\"ttl\": 0}}"
				: "{\"lease_id\": \"lease\", \"lease_duration\": 3600, \"renewable\": true, \"data\": {\"username\": \"user"
						+ leases.incrementAndGet() + "\", \"password\": \"pw\"}}")) {
			String settings = "spring.config.import=vault://database/creds/app?prefix=db.\napp.name=${db.username}\napp.pin=";
			this.applications.write("application.properties", settings + 0);
			ConfigurableApplicationContext context = this.applications.start(App.class,
					"--spring.cloud.vault.enabled=true", "--spring.cloud.vault.uri=" + vault.url(),
					"--spring.cloud.vault.token=token", "--liveconf.watch.enabled=true",
					"--liveconf.watch.remote-interval=20ms");
			int requests = vault.requests.size();
			for (int pin = 1; pin <= 10; pin++) {
				assertThat(this.applications.reload(settings + pin).problems()).isEmpty();
				context.getBean(LiveConfig.class).check();
				assertThat(context.getBean(App.class).settings.get()).isEqualTo(new Settings("user1", pin, null));
			}
			context.getBean(LiveConfig.class).switchProfiles("other");
			await().during(Duration.ofMillis(500)).until(() -> vault.requests.size() == requests);
			assertThat(vault.requests).containsOnlyOnce("GET /v1/database/creds/app");
			context.close();
		}
	}

	@Test
	void cipherTextIsDecryptedInTheTransactionAndHidden(CapturedOutput output) throws IOException {
		this.applications.write("application.properties", "app.name=plain\napp.pin=" + cipher("1111"));
		ConfigurableApplicationContext context = this.applications.start(App.class, "--encrypt.key=the key");
		Live<Settings> settings = context.getBean(App.class).settings;
		String edit = "app.name=" + cipher("canary") + "\napp.pin=" + cipher("2222") + "\napp.hosts[0]=a\napp.hosts[1]="
				+ cipher("b");
		ReloadResult result = this.applications.reload(edit);
		assertThat(settings.get()).isEqualTo(new Settings("canary", 2222, List.of("a", "b")));
		assertThat(context.getEnvironment().getProperty("app.name")).isEqualTo("canary");
		assertThat(result.changes()).hasSize(4).extracting(ConfigChange::to).containsOnly("******");
		assertThat(context.getBean(LiveConfig.class).snapshot().fingerprint())
			.isEqualTo(this.applications.start(App.class, "--encrypt.key=the key")
				.getBean(LiveConfig.class)
				.snapshot()
				.fingerprint());
		this.applications.write("application.properties", "app.name={cipher}00ff\napp.pin=" + cipher("canary"));
		assertThat(context.getBean(LiveConfig.class).reload().problems())
			.map((problem) -> problem.origin().replaceAll(".*/", "") + " " + problem.message())
			.containsExactly("application.properties:1:10 app.name cannot be decrypted",
					"application.properties:2:9 app.pin needs a whole number, but is ******");
		this.applications.write("application.properties", "app.name=plain again");
		context.getBean(LiveConfig.class).reload();
		assertThat(settings.get()).isEqualTo(new Settings("plain again", 0, null));
		assertThat(context.getEnvironment().getProperty("app.pin")).isNull();
		context.getBean(LiveConfig.class).override(Map.of("app.pin", cipher("3333")));
		assertThat(context.getEnvironment().getProperty("app.pin")).isEqualTo("3333");
		assertThat(output).doesNotContain("canary", "will have no effect");
	}

	@Test
	void commandsDecryptAndHide() throws IOException {
		this.applications.write("application.properties",
				"app.name=" + cipher("canary") + "\napp.pin=" + cipher("1111"));
		assertThat(this.applications.command(App.class, "show", "app", "--encrypt.key=the key"))
			.isEqualTo("[app]\nname = \"******\"\npin = \"******\"\n");
		assertThat(this.applications.command(App.class, "check", "--encrypt.key=the key"))
			.isEqualTo("The configuration is valid.\n");
		this.applications.write("application.properties", "app.name={cipher}00ff");
		assertThat(this.applications.command(App.class, "check", "--encrypt.key=the key"))
			.contains("application.properties:1:10: app.name cannot be decrypted");
	}

	@Test
	void applicationConfResolvesAgainstPekkosReferenceAsPekkoDoes() throws IOException {
		Path file = this.applications.write("application.conf", """
				mine = ${pekko.actor.default-dispatcher} { throughput = 9 }
				pekko.loggers = ${pekko.loggers} [my.Logger]
				""");
		Config expected = ConfigFactory.load(ConfigFactory.parseFile(file.toFile()));
		Environment environment = this.applications.start(App.class).getEnvironment();
		for (String key : List.of("mine.throughput", "mine.executor", "mine.fork-join-executor.parallelism-min")) {
			assertThat(environment.getProperty(key)).isEqualTo(expected.getString(key));
		}
		assertThat(Binder.get(environment).bind("pekko.loggers", String[].class).get()).hasSize(2)
			.containsExactlyElementsOf(expected.getStringList("pekko.loggers"));
		assertThat(environment.getProperty("pekko.loglevel")).isNull();
	}

	private static String cipher(String text) {
		return "{cipher}" + encryptor.encrypt(text);
	}

	@ConfigurationProperties("app")
	record Settings(String name, int pin, List<String> hosts) {
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(Settings.class)
	static class App {

		@Autowired
		Live<Settings> settings;

		public static void main(String[] args) {
			SpringApplication.run(App.class, args);
		}

	}

	@Import(App.class)
	@EnableFeignClients(clients = Echo.class)
	static class WithFeign {

	}

	@FeignClient(name = "echo", url = "${echo.url}", configuration = EchoConfiguration.class)
	interface Echo {

		@GetMapping("/")
		String name();

	}

	static class EchoConfiguration {

		@Bean
		RequestInterceptor nameHeader(Live<Settings> settings) {
			return (request) -> request.header("X-Name", settings.get().name());
		}

	}

}
