package dev.liveconf.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.FileSystemUtils;
import org.springframework.validation.annotation.Validated;

/**
 * An application with actuator and validation, on generated files and types. Only the
 * edited type is validated, since Spring Cloud would build a validator for each.
 */
final class Workload implements AutoCloseable {

	private final Path directory = Files.createTempDirectory("liveconf-benchmark");

	private final String format;

	private final int groupsPerFile;

	private final ConfigurableApplicationContext context;

	private final boolean sparse;

	private int size = 1;

	/**
	 * Start an application.
	 * @param types how many of the groups have a properties type. With none, one more key
	 * has a type, and a web server runs.
	 */
	Workload(String format, int files, int groupsPerFile, int types, String... arguments)
			throws IOException, ClassNotFoundException {
		this.sparse = types == 0;
		this.format = format;
		this.groupsPerFile = groupsPerFile;
		StringJoiner locations = new StringJoiner(",");
		for (int file = 0; file < files; file++) {
			locations.add(Files.writeString(file(file), text(file, 1)).toString());
		}
		ClassLoader loader = compile(Math.max(1, types));
		Thread.currentThread().setContextClassLoader(loader);
		this.context = new SpringApplicationBuilder(loader.loadClass("generated.App"))
			.web(this.sparse ? WebApplicationType.SERVLET : WebApplicationType.NONE)
			.bannerMode(Banner.Mode.OFF)
			.properties("logging.level.root=warn", "server.port=0", "server.address=127.0.0.1",
					"spring.config.import=" + locations)
			.run(arguments);
	}

	private ClassLoader compile(int types) throws IOException {
		String source = "package generated; @" + EnableAutoConfiguration.class.getName() + " @"
				+ EnableConfigurationProperties.class.getName() + "({"
				+ IntStream.range(0, types).mapToObj((i) -> "App.Group" + i + ".class").collect(Collectors.joining(","))
				+ "}) public class App {"
				+ IntStream.range(0, types)
					.mapToObj((i) -> ((i == 0) ? "@" + Validated.class.getName() : "") + " @"
							+ ConfigurationProperties.class.getName() + "(\"group" + i + "\") public static class Group"
							+ i + " extends " + Group.class.getName() + " {}")
					.collect(Collectors.joining())
				+ "}";
		Path classes = Files.createDirectory(this.directory.resolve("classes"));
		int status = javax.tools.ToolProvider.getSystemJavaCompiler()
			.run(null, null, null, "-proc:none", "-d", classes.toString(),
					Files.writeString(classes.resolve("App.java"), source).toString());
		Assert.state(status == 0, "The generated types do not compile");
		return new URLClassLoader(new URL[] { classes.toUri().toURL() }, Workload.class.getClassLoader());
	}

	private String text(int file, int firstSize) {
		return this.sparse
				? "group0:\n  size: " + firstSize + "\n" + Settings.text(this.format, 1, this.groupsPerFile, 1)
				: Settings.text(this.format, file * this.groupsPerFile, this.groupsPerFile, firstSize);
	}

	Path file(int number) {
		return this.directory.resolve("part" + number + "." + this.format);
	}

	/**
	 * Change one key of the first file.
	 * @return its new value
	 */
	int edit() throws IOException {
		Files.writeString(file(0), text(0, ++this.size));
		return this.size;
	}

	Class<? extends Group> firstType() throws ClassNotFoundException {
		return ClassUtils.forName("generated.App$Group0", this.context.getClassLoader()).asSubclass(Group.class);
	}

	/**
	 * Check that a benchmark really applied its last edit.
	 */
	void verify(Group first) {
		Assert.state(first.getSize() == this.size, "The last edit was not applied");
	}

	ConfigurableApplicationContext context() {
		return this.context;
	}

	@Override
	public void close() throws IOException {
		this.context.close();
		FileSystemUtils.deleteRecursively(this.directory);
	}

}
