package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.springframework.boot.SpringApplication;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares {@code check --strict --all-profiles} with a strict start, each as a process.
 */
record StrictCheck(Class<?> source, Path directory) {

	public static void main(String[] args) throws ClassNotFoundException {
		System.exit(SpringApplication.exit(SpringApplication.run(Class.forName(System.getProperty("source")), args)));
	}

	/**
	 * Assert that both accept a valid file, and that both refuse a bad value and a
	 * misspelled key in a profile's file.
	 */
	void assertAgreement(String valid, String badValue) throws IOException, InterruptedException {
		Files.writeString(this.directory.resolve("application.properties"), valid);
		assertBoth("", 0, "");
		assertBoth(badValue, 1, "application-prod.properties:1:");
		assertBoth("spring.main.baner-mode=off", 1, "spring.main.baner-mode is not a known key");
	}

	private void assertBoth(String profileText, int code, String message) throws IOException, InterruptedException {
		Files.writeString(this.directory.resolve("application-prod.properties"), profileText);
		run(code, message, "--liveconf.strict=true", "--spring.profiles.active=prod");
		run(code, message, "liveconf", "check", "--strict", "--all-profiles");
	}

	String run(int code, String message, String... arguments) throws IOException, InterruptedException {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dsource=" + this.source.getName(), "-Dserver.port=0",
				"-Dserver.address=127.0.0.1", "-Dspring.devtools.restart.enabled=false", "-cp",
				System.getProperty("java.class.path"), StrictCheck.class.getName());
		java.command().addAll(List.of(arguments));
		Process process = java.directory(this.directory.toFile()).redirectErrorStream(true).start();
		String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		assertThat(process.waitFor()).as(output).isEqualTo(code);
		assertThat(output).contains(message);
		return output;
	}

}
