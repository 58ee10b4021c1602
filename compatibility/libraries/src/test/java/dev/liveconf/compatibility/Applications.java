package dev.liveconf.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * Starts applications on a temporary file. Each client library is off unless a test
 * points it at a server of its own.
 */
class Applications implements AfterEachCallback {

	private final Deque<ConfigurableApplicationContext> started = new ArrayDeque<>();

	private final Path directory;

	Applications() {
		try {
			this.directory = Files.createTempDirectory("liveconf");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	Path write(String name, String text) throws IOException {
		return Files.writeString(this.directory.resolve(name), text);
	}

	ConfigurableApplicationContext start(Class<?> source, String... arguments) {
		this.started.push(new SpringApplicationBuilder(source).properties(defaults()).run(arguments));
		return this.started.peek();
	}

	/**
	 * Write {@code application.properties}, and reload the last application.
	 */
	ReloadResult reload(String text) throws IOException {
		write("application.properties", text);
		return this.started.peek().getBean(LiveConfig.class).reload();
	}

	/**
	 * Run a command as a process, and return what it printed.
	 */
	String command(Class<?> main, String... arguments) throws IOException {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), main.getName(), "liveconf");
		java.command().addAll(List.of(arguments));
		Stream.of(defaults()).forEach((property) -> java.command().add("--" + property));
		return new String(java.redirectErrorStream(true).start().getInputStream().readAllBytes(),
				StandardCharsets.UTF_8);
	}

	private String[] defaults() {
		return new String[] { "spring.config.location=" + this.directory + "/", "spring.main.web-application-type=none",
				"server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate",
				"liveconf.watch.enabled=false", "eureka.client.enabled=false", "spring.cloud.vault.enabled=false" };
	}

	@Override
	public void afterEach(ExtensionContext context) throws IOException {
		this.started.forEach(ConfigurableApplicationContext::close);
		FileSystemUtils.deleteRecursively(this.directory);
	}

	ConfigurableApplicationContext last() {
		return this.started.peek();
	}

}
