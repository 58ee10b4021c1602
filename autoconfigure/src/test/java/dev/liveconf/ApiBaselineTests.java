package dev.liveconf;

import java.io.File;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.liveconf.command.CommandRuns;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares the supported types, the properties with their defaults, and the commands with
 * the files in {@code api-baseline}. Each has what one release added, and never changes.
 * {@code unreleased.txt} has what is new since.
 */
class ApiBaselineTests {

	private static final Pattern SUPPORTED = Pattern
		.compile("dev\\.liveconf\\.([A-Z].*|format\\.(Config(Format|Input|Node).*|Position))");

	private static final List<String> RELEASES = List.of("d4cb462", "4ba1c85");

	@Test
	void apiIsAsRecorded() throws Exception {
		SortedSet<String> actual = new TreeSet<>();
		new ClassFileImporter().withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
			.importPackages("dev.liveconf")
			.stream()
			.filter((type) -> SUPPORTED.matcher(type.getName()).matches())
			.forEach((type) -> describe(type.reflect(), actual));
		new JsonMapper().readTree(new File("target/classes/META-INF/spring-configuration-metadata.json"))
			.get("properties")
			.forEach((property) -> describe(property, actual));
		CommandRuns.commands()
			.forEach((name, command) -> command.getCommandSpec()
				.options()
				.forEach((option) -> actual.add("command " + name + " " + option.longestName())));
		List<String> released = new ArrayList<>();
		for (String release : RELEASES) {
			released.addAll(Files.readAllLines(Path.of("api-baseline", release + ".txt")));
		}
		assertThat(actual).as("this change breaks programs written against a release").containsAll(released);
		actual.removeAll(released);
		Files.write(Path.of("target/unreleased.txt"), actual);
		assertThat(actual).as("a new method on a released type needs a body")
			.noneMatch((line) -> line.contains(" abstract ") && line.contains("(")
					&& released.stream()
						.anyMatch((type) -> !type.contains("(")
								&& line.contains(type.replaceAll(".* (dev\\.[\\w.$]+).*", "$1") + ".")));
		assertThat(Files.readAllLines(Path.of("api-baseline/unreleased.txt")))
			.as("copy target/unreleased.txt to api-baseline to promise these too")
			.containsExactlyElementsOf(actual);
	}

	private static void describe(JsonNode property, Set<String> lines) {
		String name = property.get("name").asString();
		lines.add("property " + name + " " + property.get("type").asString());
		if (property.has("defaultValue")) {
			lines.add("default " + name + " " + property.get("defaultValue"));
		}
	}

	private static void describe(Class<?> type, Set<String> lines) {
		if (!isVisible(type.getModifiers())) {
			return;
		}
		lines.add((Modifier.toString(type.getModifiers()) + " " + type.getName()
				+ Arrays.toString(type.getTypeParameters()))
			.replace("[]", ""));
		Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
			.filter((parent) -> parent != Object.class)
			.forEach((parent) -> lines.add(type.getName() + " extends " + parent.getTypeName()));
		Stream.concat(Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
			.filter((member) -> isVisible(member.getModifiers()) && !member.isSynthetic())
			.forEach((member) -> lines.add(member.toGenericString()));
		Arrays.stream(type.getDeclaredFields())
			.filter((field) -> isVisible(field.getModifiers()))
			.forEach((field) -> lines.add(field.toGenericString()));
	}

	private static boolean isVisible(int modifiers) {
		return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
	}

}
