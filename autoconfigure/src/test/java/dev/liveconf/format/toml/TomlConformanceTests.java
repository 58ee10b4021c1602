package dev.liveconf.format.toml;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.ParsedFileResource;
import dev.liveconf.load.source.ConfigFileResource;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.FileSystemResource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Runs the toml-test suite, from the folder in the {@code toml.test.dir} system property.
 */
@EnabledIfSystemProperty(named = "toml.test.dir", matches = ".+")
class TomlConformanceTests {

	static List<Path> valid() throws IOException {
		return documents("valid");
	}

	static List<Path> invalid() throws IOException {
		return documents("invalid");
	}

	private static List<Path> documents(String kind) throws IOException {
		try (Stream<Path> files = Files.walk(Path.of(System.getProperty("toml.test.dir"), kind))) {
			return files.filter((file) -> file.toString().endsWith(".toml")).sorted().toList();
		}
	}

	@ParameterizedTest
	@MethodSource("valid")
	void loadsTheRightValues(Path document) {
		Map<List<String>, JsonNode> expected = new HashMap<>();
		flatten(new JsonMapper().readTree(new File(document.toString().replaceFirst("toml$", "json"))), List.of(),
				expected);
		for (PropertySource<?> source : new TomlFormat().load("test", new FileSystemResource(document))) {
			String first = ((EnumerablePropertySource<?>) source).getPropertyNames()[0];
			for (DocumentEntry setting : ((ParsedFileResource) ConfigFileResource
				.of(OriginLookup.getOrigin(source, first))).entries()) {
				JsonNode wanted = expected.remove(setting.path().steps().stream().map(KeyPath::lastKey).toList());
				assertThat(wanted).as("expected value of " + setting.path()).isNotNull();
				assertThat(setting.line()).isPositive();
				check(source.getProperty(setting.path().toString()), wanted);
			}
		}
		assertThat(expected.values()).as("values that did not load")
			.allMatch((left) -> left.isObject() && left.isEmpty());
	}

	@ParameterizedTest
	@MethodSource("invalid")
	void refusesWithAPosition(Path document) {
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(() -> new TomlFormat().load("test", new FileSystemResource(document)))
			.satisfies((failure) -> assertThat(failure.problems().get(0).origin())
				.containsPattern("\\.toml:[1-9]\\d*:[1-9]\\d*$"));
	}

	private static void flatten(JsonNode node, List<String> path, Map<List<String>, JsonNode> values) {
		if (node.isEmpty() || (node.size() == 2 && node.path("type").isString() && node.path("value").isString())) {
			values.put(path, node);
			return;
		}
		List<String> keys = node.isArray() ? IntStream.range(0, node.size()).mapToObj(Integer::toString).toList()
				: List.copyOf(node.propertyNames());
		for (String key : keys) {
			flatten(node.isArray() ? node.get(Integer.parseInt(key)) : node.get(key),
					Stream.concat(path.stream(), Stream.of(key)).toList(), values);
		}
	}

	private static void check(Object actual, JsonNode wanted) {
		String text = wanted.path("value").asString("");
		switch (wanted.path("type").asString("string")) {
			case "integer" -> assertThat(((Number) actual).longValue()).isEqualTo(Long.parseLong(text));
			case "float" ->
				assertThat(actual).isEqualTo(Double.valueOf(text.replace("inf", "Infinity").replace("nan", "NaN")));
			case "bool" -> assertThat(actual).isEqualTo(Boolean.valueOf(text));
			case "datetime" -> assertThat(OffsetDateTime.parse((String) actual)).isEqualTo(OffsetDateTime.parse(text));
			case "datetime-local" ->
				assertThat(LocalDateTime.parse((String) actual)).isEqualTo(LocalDateTime.parse(text));
			case "time-local" -> assertThat(LocalTime.parse((String) actual)).isEqualTo(LocalTime.parse(text));
			default -> assertThat(actual).isEqualTo(text);
		}
	}

}
