package dev.liveconf.autoconfigure;

import java.nio.file.Files;
import java.nio.file.Path;

import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;

import static org.assertj.core.api.Assertions.assertThat;

class CommandOutputTests {

	@TempDir
	Path directory;

	@ParameterizedTest
	@CsvSource({ "app.jar liveconf check, app.jar, true", "my app.jar liveconf, my app.jar, true",
			"com.example.App liveconf show, a.jar:b.jar, true", "com.example.App, a.jar, false",
			"app.jar --x liveconf, app.jar, false", "app.jar liveconfig, app.jar, false" })
	void tellsACommandByItsFirstArgument(String commandLine, String classPath, boolean command) {
		assertThat(CommandOutput.isCommand(commandLine, classPath)).isEqualTo(command);
	}

	@ParameterizedTest
	@ValueSource(strings = { "logback", "log4j" })
	void standardOutputHasTheResultAlone(String library) throws Exception {
		Path logback = Files.writeString(this.directory.resolve("logback.xml"), "<configuration debug='true'/>");
		Path errors = this.directory.resolve("errors");
		Process java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java", "-XX:TieredStopAtLevel=1",
				"-cp", System.getProperty("java.class.path"), "-Dlogback.configurationFile=" + logback,
				"-Dlibrary=" + library, "-Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider",
				"-Dorg.apache.logging.log4j.simplelog.logFile=system.out", App.class.getName(), "liveconf",
				"fingerprint")
			.redirectError(errors.toFile())
			.start();
		assertThat(new String(java.getInputStream().readAllBytes())).matches("v1:\\w{64}\\R");
		assertThat(java.waitFor()).isZero();
		assertThat(errors).content().contains(library.equals("log4j") ? "Starting up" : "|-INFO in ch.qos.logback");
	}

	static class App {

		public static void main(String[] arguments) {
			if (System.getProperty("library").equals("log4j")) {
				LogManager.getLogger(App.class).error("Starting up");
			}
			SpringApplication application = new SpringApplication(App.class);
			application.setWebApplicationType(WebApplicationType.NONE);
			application.run(arguments);
		}

	}

}
