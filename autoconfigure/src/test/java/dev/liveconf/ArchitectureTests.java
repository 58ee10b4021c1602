package dev.liveconf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final JavaClasses classes = new ClassFileImporter()
		.withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
		.importPackages("dev.liveconf");

	/**
	 * Each stage may use only those before it. {@code docs/architecture.md} has the same
	 * order.
	 */
	private static final List<List<String>> STAGES = List.of(List.of("core"), List.of("load", "format"),
			List.of("model"), List.of("edit"), List.of("reload"), List.of("show"),
			List.of("actuate", "command", "cloud", "decrypt"), List.of("autoconfigure"));

	@Test
	void noStageUsesALaterOne() {
		for (int i = 0; i < STAGES.size() - 1; i++) {
			noClasses().that()
				.resideInAnyPackage(packagesOf(STAGES.subList(i, i + 1)))
				.should()
				.dependOnClassesThat()
				.resideInAnyPackage(packagesOf(STAGES.subList(i + 1, STAGES.size())))
				.check(classes);
		}
	}

	@Test
	void everyPackageBelongsToAStage() {
		classes().that()
			.resideOutsideOfPackage("dev.liveconf")
			.should()
			.resideInAnyPackage(packagesOf(STAGES))
			.check(classes);
	}

	@Test
	void reloadingWritesNoConfigFile() {
		noClasses().that()
			.resideInAPackage("dev.liveconf.reload..")
			.should()
			.dependOnClassesThat()
			.resideInAPackage("dev.liveconf.edit..")
			.check(classes);
	}

	@Test
	void nothingOutsideAFormatUsesItsClasses() {
		for (BuiltInFormat format : FileFormats.all()) {
			String home = format.getClass().getPackageName();
			noClasses().that()
				.resideOutsideOfPackage(home)
				.should()
				.dependOnClassesThat()
				.resideInAPackage(home)
				.check(classes);
		}
	}

	private static String[] packagesOf(List<List<String>> stages) {
		return stages.stream()
			.flatMap(List::stream)
			.map((name) -> "dev.liveconf." + name + "..")
			.toArray(String[]::new);
	}

	@Test
	void packagesHaveNoCycle() {
		slices().assignedFrom(new SliceAssignment() {

			// These two API classes stand on top of the rest.
			@Override
			public SliceIdentifier getIdentifierOf(JavaClass type) {
				return (type.isEquivalentTo(ConfigFiles.class)
						|| type.isEquivalentTo(ConfigPropertySourceFactory.class)) ? SliceIdentifier.of("facade")
								: type.getPackageName().startsWith("dev.liveconf")
										? SliceIdentifier.of(type.getPackageName()) : SliceIdentifier.ignore();
			}

			@Override
			public String getDescription() {
				return "packages";
			}

		}).should().beFreeOfCycles().check(classes);
	}

	@Test
	void apiKnowsNoInternalType() {
		noClasses().that()
			.resideInAPackage("dev.liveconf")
			.and()
			.doNotBelongToAnyOf(ConfigFiles.class, ConfigPropertySourceFactory.class)
			.should()
			.dependOnClassesThat()
			.resideInAPackage("dev.liveconf.*..")
			.check(classes);
	}

	@Test
	void optionalLibrariesStayInTheirPackages() {
		Map<String, List<String>> homes = Map.of("com.typesafe..", List.of("..format.hocon"), "picocli..",
				List.of("..command"), "io.micrometer.core..", List.of("..actuate", "..reload.library"), "com.zaxxer..",
				List.of("..reload.apply", "..reload.library"), "org.eclipse.jetty..", List.of("..reload.apply"),
				"org.apache.coyote..", List.of("..reload.apply"), "org.springframework.boot.actuate..",
				List.of("..actuate"), "org.springframework.cloud.context..", List.of("..cloud"),
				"org.springframework.cloud.bootstrap..", List.of("..decrypt"), "com.ulisesbocchio..",
				List.of("..decrypt"));
		homes = new HashMap<>(homes);
		for (String client : List.of("mail", "security.oauth2")) {
			homes.put("org.springframework." + client + "..", List.of("..reload.client"));
		}
		homes.put("org.springframework.data.redis..", List.of("..reload.client", "..reload.library"));
		homes.forEach((library, packages) -> noClasses().that()
			.resideOutsideOfPackages(packages.toArray(String[]::new))
			.and()
			.resideOutsideOfPackage("..autoconfigure")
			.should()
			.dependOnClassesThat()
			.resideInAPackage(library)
			.check(classes));
	}

	@Test
	void everyPackageIsNullMarked() {
		assertThat(classes).allMatch((type) -> type.getPackage().isAnnotatedWith(NullMarked.class));
	}

}
