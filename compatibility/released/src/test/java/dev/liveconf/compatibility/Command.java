package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * The result of a command that ran as a process.
 */
record Command(int exitCode, String out) {

	static Command run(Path directory, String arguments) throws IOException, InterruptedException {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"),
				ShopApplication.class.getName(), "liveconf");
		java.command().addAll(List.of(arguments.split(" ")));
		java.environment().clear();
		Process process = java.directory(directory.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD).start();
		String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		return new Command(process.waitFor(), out);
	}

}
