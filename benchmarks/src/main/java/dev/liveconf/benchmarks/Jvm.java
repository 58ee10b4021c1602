package dev.liveconf.benchmarks;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Starts a process with either liveconf or a peer on its class path, never both.
 */
final class Jvm {

	private static final String LIVECONF = "liveconf-spring-boot-.*|tomlj.*|picocli.*";

	private static final String CLOUD = "spring-cloud-.*|spring-security-.*";

	private static final String POOL = "HikariCP.*|h2-.*";

	static final String WITH_LIVECONF = without(CLOUD, POOL);

	static final String WITH_POOL = without(CLOUD);

	static final String WITH_CLOUD = without(LIVECONF, POOL);

	static final String PLAIN = without(LIVECONF, CLOUD, POOL);

	private Jvm() {
	}

	private static String without(String... jars) {
		return Arrays
			.stream(StringUtils.tokenizeToStringArray(System.getProperty("java.class.path"), File.pathSeparator))
			.filter((entry) -> !new File(entry).getName().matches(String.join("|", jars)))
			.collect(Collectors.joining(File.pathSeparator));
	}

	/**
	 * Run a main class, and return the lines of its output that start with a bar.
	 */
	static List<String> run(String classPath, Path directory, Class<?> main, String argument, String... options)
			throws IOException, InterruptedException {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java", "-cp", classPath,
				main.getName(), argument);
		java.command().addAll(1, List.of(options));
		Process process = java.directory(directory.toAbsolutePath().toFile()).redirectErrorStream(true).start();
		String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		Assert.state(process.waitFor() == 0, output);
		return output.lines().filter((line) -> line.startsWith("|")).toList();
	}

	static long retainedHeap() {
		System.gc();
		System.gc();
		return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
	}

}
