package dev.liveconf.compatibility;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class WithoutTheStarterTests {

	@TempDir
	Path directory;

	@Test
	void everyKeyHasTheSameValueBeforeAndAfterAnUnrelatedEdit() throws Exception {
		Files.writeString(this.directory.resolve("application.yaml"),
				"app: {hosts: [x, y], routes: {low: 1}, first: file}");
		write(1);
		try (Server with = start((entry) -> true)) {
			assertThat(with.get("/values")).isEqualTo(valuesWithoutTheStarter())
				.containsEntry("injected", "Injected[maxSize=9, queue=orders-default]");
			write(2);
			await().until(() -> with.get("/values").get("environment unrelated").equals("2"));
			assertThat(with.get("/values")).isEqualTo(valuesWithoutTheStarter())
				.containsEntry("child app.queue", "orders-acme");
		}
	}

	@Test
	void unusedLargeFileInAConfigTreeNeedsNoHeap() throws Exception {
		write(1);
		try (OutputStream out = Files
			.newOutputStream(Files.createDirectory(this.directory.resolve("tree")).resolve("model"))) {
			byte[] megabyte = new byte[1024 * 1024];
			new Random(1).nextBytes(megabyte);
			for (int i = 0; i < 70; i++) {
				out.write(megabyte);
			}
		}
		try (Server server = new Server(PlainApplication.class, this.directory,
				(java) -> java.command().addAll(1, List.of("-Xmx128m", "-Dspring.config.import=configtree:tree/")))) {
			write(2);
			await().atMost(Duration.ofMinutes(1))
				.until(() -> server.get("/values").get("environment unrelated").equals("2"));
		}
	}

	private Map<String, String> valuesWithoutTheStarter() throws Exception {
		try (Server without = start((entry) -> !entry.contains("liveconf-spring-boot"))) {
			return without.get("/values");
		}
	}

	private Server start(Predicate<String> onClassPath) throws IOException {
		return new Server(PlainApplication.class, this.directory, (java) -> {
			int index = java.command().indexOf("-cp") + 1;
			java.command()
				.set(index,
						Stream.of(java.command().get(index).split(File.pathSeparator))
							.filter(onClassPath)
							.collect(Collectors.joining(File.pathSeparator)));
			java.environment().put("APP_MAXSIZE", "9");
		});
	}

	private void write(int unrelated) throws IOException {
		Files.writeString(this.directory.resolve("application.properties"), """
				app.max-size=1
				tenant=default
				app.queue=orders-${tenant}
				app.escaped=\\\\${literal}
				app.hosts[0]=${tenant}
				app.routes.high=2
				unrelated=""" + unrelated);
	}

}
