package dev.liveconf.reload.coordinator;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import dev.liveconf.testing.Faults;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class SigtermTests {

	@TempDir
	Path directory;

	@ParameterizedTest
	@ValueSource(strings = { "build", "prepare", "stop", "start", "commit" })
	void processEndsThoughAReloadHangs(String place) throws Exception {
		Path file = Files.writeString(this.directory.resolve("application.properties"),
				place.equals("stop") ? "v=stop:hang" : "v=1");
		Path log = this.directory.resolve("log");
		Process process = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), Application.class.getName(),
				"--spring.config.location=" + file)
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		try {
			await().atMost(Duration.ofMinutes(1)).until(() -> Files.readString(log).contains("Started "));
			Files.writeString(file, place.equals("stop") ? "v=2" : "v=" + place + ":hang");
			await().atMost(Duration.ofMinutes(1)).until(() -> Files.readString(log).contains("Hanging in " + place));
			process.destroy();
			assertThat(process.waitFor(25, TimeUnit.SECONDS)).as(Files.readString(log)).isTrue();
		}
		finally {
			process.destroyForcibly();
		}
	}

	@ImportAutoConfiguration(LiveConfAutoConfiguration.class)
	@Import(Faults.Fragile.class)
	static class Application {

		public static void main(String[] arguments) {
			new SpringApplicationBuilder(Application.class).web(WebApplicationType.NONE)
				.properties("spring.main.keep-alive=true")
				.run(arguments);
		}

	}

}
