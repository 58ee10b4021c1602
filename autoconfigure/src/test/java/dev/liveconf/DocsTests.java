package dev.liveconf;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.tools.ToolProvider;

import dev.liveconf.edit.FileDocuments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

/**
 * Keeps the README and the docs true: their examples compile or load, and their links and
 * properties exist.
 */
class DocsTests {

	private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");

	private static final String IMPORTS = Stream
		.of("java.nio.file", "java.util", "jakarta.validation.constraints", "dev.liveconf", "dev.liveconf.format",
				"dev.liveconf.testing", "org.springframework.boot.context.properties", "org.springframework.stereotype",
				"org.springframework.util", "org.springframework.beans.factory.annotation",
				"org.springframework.context.annotation", "org.springframework.web.client",
				"org.springframework.scheduling.annotation", "com.github.benmanes.caffeine.cache", "java.net",
				"java.net.http", "java.util.concurrent", "org.springframework.context", "java.time",
				"org.springframework.boot.context.properties.bind", "org.springframework.validation.annotation",
				"org.springframework.web.bind.annotation", "tools.jackson.dataformat.cbor",
				"static org.assertj.core.api.Assertions")
		.map((name) -> "import " + name + ".*;")
		.collect(Collectors.joining("", "import java.util.regex.Pattern;", ""));

	@TempDir
	Path directory;

	static List<Path> pages() throws IOException {
		try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
			return Stream
				.concat(Stream.of(Path.of("../README.md"), Path.of("../CONTRIBUTING.md")),
						docs.filter((file) -> file.toString().endsWith(".md")))
				.toList();
		}
	}

	static Stream<Arguments> examples() throws IOException {
		List<Arguments> examples = new ArrayList<>();
		for (Path page : pages()) {
			BLOCK.matcher(Files.readString(page))
				.results()
				.filter((block) -> !List.of("sh", "text", "groovy", "kotlin").contains(block.group(1)))
				.forEach((block) -> examples.add(arguments(page.getFileName(), block.group(1), block.group(2))));
		}
		return examples.stream();
	}

	@ParameterizedTest(name = "{0} {1}")
	@MethodSource("examples")
	void exampleCompilesOrLoads(Path page, String language, String text) throws IOException {
		if (language.equals("java")) {
			boolean types = text.startsWith("@") || text.startsWith("public class");
			Path source = Files.writeString(this.directory.resolve("Example.java"),
					IMPORTS + "class Example { " + (types ? text : "void run(LiveConfig config) {" + text + "}") + "}");
			ByteArrayOutputStream errors = new ByteArrayOutputStream();
			assertThat(ToolProvider.getSystemJavaCompiler()
				.run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()))
				.as("%s", errors)
				.isZero();
		}
		else {
			Path file = Files.writeString(this.directory.resolve("example." + language), text);
			assertThat(FileDocuments.read(file).documents()).isNotEmpty();
		}
	}

	@Test
	void formatExampleIsTheTestedOne() throws IOException {
		String source = Files.readString(Path.of("src/test/java/dev/liveconf/format/CborFormat.java"));
		assertThat(Path.of("../docs/formats.md")).content()
			.containsIgnoringWhitespaces(source.substring(source.indexOf("public class")));
	}

	@Test
	void mavenRecipeIsTheTestedOne() throws IOException {
		String pom = Files.readString(Path.of("../compatibility/maven/pom.xml"));
		assertThat(Path.of("../docs/recipes.md")).content()
			.containsIgnoringWhitespaces(pom.substring(pom.indexOf("<plugin>"), pom.indexOf("</plugins>")));
	}

	@Test
	void everyPropertyIsDescribedAndDocumented() throws IOException {
		Map<String, String> described = new TreeMap<>();
		new JsonMapper().readTree(new File("target/classes/META-INF/spring-configuration-metadata.json"))
			.get("properties")
			.forEach((property) -> described.put(property.get("name").asString(),
					property.path("description").asString("")));
		assertThat(described.values()).doesNotContain("");
		Map<String, String> documented = new TreeMap<>();
		Pattern.compile("(?m)^\\| `(.*?)` \\|.*\\| (.*) \\|$")
			.matcher(Files.readString(Path.of("../docs/properties.md")))
			.results()
			.forEach((row) -> documented.put(row.group(1), row.group(2).replace("`", "")));
		assertThat(documented).isEqualTo(described);
	}

	@Test
	void linksLeadSomewhere() throws IOException {
		for (Path page : pages()) {
			for (MatchResult link : Pattern.compile("]\\(([\\w./-]+)(#[\\w-]+)?\\)")
				.matcher(Files.readString(page))
				.results()
				.toList()) {
				assertThat(page.resolveSibling(link.group(1))).exists();
			}
		}
	}

}
