package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;

import dev.liveconf.ConfigException;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Starts an application on random files with several documents, before and after they are
 * converted.
 */
@Tag("slow")
class ConversionEquivalenceTests {

	private static final List<String> KEYS = List.of("t.one", "t.max-size", "t.base_url", "t.inner.two",
			"t.inner.three", "t.list", "t.built");

	private static final List<String> VALUES = List.of("1", "1.0", "true", "'007'", "''", "a b", "\"x\\ny\"", "'it''s'",
			"'C:\\dir'", "'#no'", "ü");

	private static final List<String> CONDITIONS = List.of("", "", "on-profile: a", "on-profile: b",
			"on-profile: 'a & !b'", "on-cloud-platform: heroku");

	private static final List<List<String>> SETTINGS = List.of(List.of(), List.of("--spring.profiles.active=a"),
			List.of("--spring.profiles.active=a,b", "--spring.main.cloud-platform=heroku"));

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(strings = { "toml", "yaml", "json", "properties", "ini", "env", "conf", "xml" })
	void applicationGetsTheSameOrTheRefusalHasACause(String extension) {
		Random random = new Random(extension.hashCode());
		this.app.write("x.properties", "t.one=x\nt.inner.two=x")
			.write("x-a.properties", "t.inner.two=xa")
			.write("y.properties", "t.one=y\nt.list=y");
		int converted = 0;
		for (int round = 0; round < Integer.getInteger("rounds", 20); round++) {
			String yaml = file(random, extension.equals("env") && round % 4 != 0);
			this.app.write("in.yaml", yaml);
			try {
				FileConversion.convert(this.app.path("in.yaml"), this.app.path("out." + extension),
						PropertiesTypes.NONE, SecretPolicy.DEFAULT, List.of(), null);
			}
			catch (ConfigException ex) {
				assertThat(ex.problems().get(0).toString()).as(yaml)
					.containsPattern("in.yaml:\\d+:\\d+: .*(because|would lose|cannot express)");
				continue;
			}
			converted++;
			String written = this.app.read("out." + extension);
			for (List<String> arguments : SETTINGS) {
				assertThat(valuesOf("out." + extension, arguments)).as(yaml + "\n" + written + arguments)
					.isEqualTo(valuesOf("in.yaml", arguments));
			}
			assertThat(written.split("note", -1)).hasSize(extension.equals("json") ? 1 : yaml.split("note", -1).length);
		}
		assertThat(converted).isGreaterThan(5);
	}

	private Map<String, Object> valuesOf(String file, List<String> arguments) {
		SpringApplication application = new SpringApplication(Object.class);
		application.setBannerMode(Banner.Mode.OFF);
		application.setLogStartupInfo(false);
		application.setRegisterShutdownHook(false);
		application.setWebApplicationType(WebApplicationType.NONE);
		application.setDefaultProperties(
				Map.of("spring.config.location", (file.endsWith("xml") ? "liveconf:" : "file:") + this.app.path(file)));
		try (ConfigurableApplicationContext context = application.run(arguments.toArray(String[]::new))) {
			Binder binder = Binder.get(context.getEnvironment());
			Map<String, Object> values = new HashMap<>();
			KEYS.forEach(
					(key) -> values.put(key,
							binder.bind(key.replace('_', '-'),
									Bindable.of(key.equals("t.list")
											? ResolvableType.forClassWithGenerics(List.class, String.class)
											: ResolvableType.forClass(String.class)))
								.orElse(null)));
			return values;
		}
	}

	private static String file(Random random, boolean unconditional) {
		StringJoiner documents = new StringJoiner("---\n");
		for (int count = 1 + random.nextInt(3); count > 0; count--) {
			String condition = unconditional ? "" : pick(CONDITIONS, random);
			StringBuilder document = new StringBuilder(
					condition.isEmpty() ? "" : "spring.config.activate." + condition + "\n");
			boolean imports = random.nextInt(4) == 0;
			document.append(imports ? "spring.config.import: "
					+ pick(List.of("x.properties", "y.properties", "[y.properties, x.properties]"), random) + "\n"
					: "");
			List<String> keys = new ArrayList<>(KEYS);
			Collections.shuffle(keys, random);
			for (String key : keys.subList(0, (imports ? 0 : 1) + random.nextInt(4))) {
				String value = switch (key) {
					case "t.list" -> "[" + pick(VALUES, random) + ", " + pick(VALUES, random) + "]";
					case "t.built" -> "'${t.base_url:none}/${t.one:none}'";
					default -> pick(VALUES, random);
				};
				document.append((random.nextInt(4) == 0) ? "# note\n" : "").append(key + ": " + value + "\n");
			}
			documents.add(document);
		}
		return documents.toString();
	}

	private static String pick(List<String> choices, Random random) {
		return choices.get(random.nextInt(choices.size()));
	}

}
