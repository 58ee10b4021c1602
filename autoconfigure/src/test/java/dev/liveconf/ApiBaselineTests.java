package dev.liveconf;

import java.io.File;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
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
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares the supported types, the properties and the commands with
 * {@code api-baseline.txt}. A line there is a promise to users, and is never removed.
 */
class ApiBaselineTests {

	private static final Pattern SUPPORTED = Pattern
		.compile("dev\\.liveconf\\.([A-Z].*|format\\.(Config(Format|Input|Node).*|Position))");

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
			.forEach((property) -> actual
				.add("property " + property.get("name").asString() + " " + property.get("type").asString()));
		CommandRuns.commands()
			.forEach((name, command) -> command.getCommandSpec()
				.options()
				.forEach((option) -> actual.add("command " + name + " " + option.longestName())));
		Files.write(Path.of("target/api-baseline.txt"), actual);
		List<String> recorded = Files.readAllLines(Path.of("api-baseline.txt"));
		assertThat(actual).as("this change breaks programs written against an earlier release").containsAll(recorded);
		assertThat(recorded).as("copy target/api-baseline.txt over api-baseline.txt to promise these too")
			.containsAll(actual);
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
