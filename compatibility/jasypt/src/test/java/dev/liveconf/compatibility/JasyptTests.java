package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import org.jasypt.encryption.StringEncryptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class JasyptTests {

	@TempDir
	Path directory;

	@ParameterizedTest(name = "proxies {0}")
	@ValueSource(booleans = { false, true })
	void valuesAreDecryptedInTheTransactionAndHidden(boolean proxies, CapturedOutput output) throws IOException {
		write("application.properties", "app.name=plain\napp.pin=ENC(1111)\nunused=ENC(broken)");
		try (ConfigurableApplicationContext context = start("--jasypt.encryptor.proxy-property-sources=" + proxies)) {
			LiveConfig config = context.getBean(LiveConfig.class);
			Live<Settings> settings = context.getBean(App.class).settings;
			write("application.properties", "app.name=edited\napp.pin=ENC(1111)\nunused=ENC(broken)");
			assertThat(config.reload().changes()).extracting(ConfigChange::to).containsExactly("edited");
			write("application.properties", "app.pin=ENC(1234)");
			write("application.toml", "app.name = '${missing:ENC(yranac)}'\nbuilt = 'from ${app.name}'");
			assertThat(config.reload().changes()).extracting(ConfigChange::to).containsOnly("******", null);
			assertThat(settings.get()).isEqualTo(new Settings("canary", 4321));
			assertThat(context.getEnvironment().getProperty("built")).isEqualTo("from canary");
			try (ConfigurableApplicationContext cold = start()) {
				assertThat(config.snapshot().fingerprint())
					.isEqualTo(cold.getBean(LiveConfig.class).snapshot().fingerprint());
			}
			write("application.properties", "app.pin=ENC(broken)");
			assertThat(config.reload().problems()).singleElement()
				.asString()
				.contains("application.properties:1:9: app.pin cannot be decrypted");
			assertThat(context.getEnvironment().getProperty("app.pin")).isEqualTo("4321");
			write("application.properties", "app.pin=ENC(${sealed})");
			for (String sealed : List.of("12", "34")) {
				write("application.ini", "sealed = " + sealed);
				config.reload();
				assertThat(List.of("" + settings.get().pin(), context.getEnvironment().getProperty("app.pin")))
					.containsOnly(new StringBuilder(sealed).reverse().toString());
			}
		}
		assertThat(output).doesNotContain("canary", "will have no effect");
	}

	@Test
	void worksWithJasyptsOwnEncryptor() throws IOException {
		write("application.properties", "app.pin=1");
		try (ConfigurableApplicationContext context = start("--spring.profiles.active=standard",
				"--jasypt.encryptor.password=pw")) {
			write("application.properties", "app.pin=ENC(" + context.getBean(StringEncryptor.class).encrypt("2") + ")");
			context.getBean(LiveConfig.class).reload();
			assertThat(context.getBean(App.class).settings.get().pin()).isEqualTo(2);
		}
	}

	@Test
	void commandsDecryptAndHide() throws IOException {
		write("application.properties", "app.name=ENC(yranac)\napp.pin=ENC(1234)");
		assertThat(command("check", "--strict")).isEqualTo("The configuration is valid.\n");
		assertThat(command("show", "app")).isEqualTo("[app]\nname = \"******\"\npin = \"******\"\n");
		write("application.properties", "app.pin=ENC(broken)");
		assertThat(command("check")).contains("Invalid configuration: 1 problem",
				"application.properties:1:9: app.pin cannot be decrypted");
	}

	private ConfigurableApplicationContext start(String... arguments) {
		return new SpringApplicationBuilder(App.class)
			.properties("spring.config.location=" + this.directory + "/", "server.port=0", "server.address=127.0.0.1",
					"server.shutdown=immediate", "liveconf.watch.enabled=false")
			.run(arguments);
	}

	private String command(String... arguments) throws IOException {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), App.class.getName(),
				"liveconf");
		java.command().addAll(List.of(arguments));
		return new String(java.directory(this.directory.toFile())
			.redirectErrorStream(true)
			.start()
			.getInputStream()
			.readAllBytes(), StandardCharsets.UTF_8);
	}

	private void write(String name, String text) throws IOException {
		Files.writeString(this.directory.resolve(name), text);
	}

	@ConfigurationProperties("app")
	record Settings(String name, int pin) {
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(Settings.class)
	static class App {

		@Autowired
		Live<Settings> settings;

		public static void main(String[] args) {
			SpringApplication.run(App.class, args);
		}

		/**
		 * The application's own decryptor, which only reverses the text.
		 */
		@Bean
		@Profile("!standard")
		static StringEncryptor jasyptStringEncryptor() {
			return new StringEncryptor() {

				@Override
				public String encrypt(String text) {
					return new StringBuilder(text).reverse().toString();
				}

				@Override
				public String decrypt(String text) {
					Assert.isTrue(!text.equals("broken"), "bad padding");
					return encrypt(text);
				}

			};
		}

	}

}
