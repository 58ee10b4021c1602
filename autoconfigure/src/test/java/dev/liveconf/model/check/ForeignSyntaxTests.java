package dev.liveconf.model.check;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.convert.DurationUnit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

class ForeignSyntaxTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Config.class);

	@ParameterizedTest
	@ValueSource(strings = { "[\"a\",\"b\"]", "['a', 'b']", "[a, b]", "[a.example.test]", "[]", "[ \"a\" ]",
			"'[\"a\",\"b\"]'", "\"[a,b]\"", "[\"a\",\"b\",]", "(\"a\" \"b\")", "{\"a\",\"b\"}", "[`a`, `b`]" })
	void warnsOfAListInBrackets(String list) {
		this.app.start();
		for (String extension : List.of("env", "ini", "properties")) {
			for (String key : List.of("app.hosts", "names")) {
				assertThat(warnings(extension, key + "=" + list)).as(extension)
					.containsExactly(
							key + " is text that is split at its commas, so its brackets and quotes stay in the items");
			}
		}
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '^',
			textBlock = """
							properties | app.hosts="a", "b"          | Write the items alone, as in a,b. For an empty list, write nothing.
							env        | APP_PATH=`x y`              | Remove them.
							ini        | app.path = `x`              | Remove them.
							yaml       | app.path: “x”               | Remove them.
							env        | APP_PATH="C:\\temp\\new"    | Put it in single quotes.
							yaml       | app.path: "C:\\temp\\new"   | Put it in single quotes.
							toml       | app.path = ".\\reports"     | Put it in single quotes.
							json       | {"app.path": "C:\\temp"}    | Double each backslash.
							properties | app.path=C:\\data           | Double each backslash.
							properties | app.path=\\\\host\\share    | Double each backslash.
							yaml       | app:~  path:x               | In YAML, the colon after a key needs an ordinary space.
							yaml       | deep:~  er:x                | In YAML, the colon after a key needs an ordinary space.
							yaml       | app:~\u00A0\u00A0path: x    | Replace them with ordinary spaces.
					properties | token.expireTme=5           | Did you mean token.expireTime?
							properties | tokn.expire-time=5          | Did you mean token.expireTime?
							""")
	void warnsAndIsAnErrorWhenStrict(String extension, String text, String hint) {
		ReloadResult result = this.app.start().write("application." + extension, text.replace('~', '\n')).reload();
		assertThat(result.problems()).extracting(ConfigProblem::severity, ConfigProblem::hint)
			.containsExactly(tuple(Severity.WARNING, hint));
		assertThat(this.app.failure("--liveconf.strict=true")).contains(hint);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
			properties | app.hosts=[::1],[::2]
			properties | app.hosts=[a-z]
			properties | app.hosts=[a-z]+[0-9]
			properties | app.path=["a","b"]
			properties | app.path=C:\\\\temp\\\\new
			properties | app.path=C\\:\\\\t\\u00e9
			properties | app.path=`a`,`b`
			ini        | app.path = "`a`"
			ini        | app.path = C:\\temp\\new
			env        | APP_PATH="a\\nb"
			env        | APP_PATH='C:\\temp\\new'
			yaml       | app.path: C:\\temp\\new
			yaml       | app:
			toml       | app = { timeout = 0, pause = 600, grace = '600ms' }
			toml       | spring.lifecycle.timeout-per-shutdown-phase = 600
			properties | app=shop~app.path=x
			properties | token.expireTime=1~token.expireTimes=2
			properties | token.issuer=x
			""")
	void saysNothingOfWhatIsMeant(String extension, String text) {
		this.app.start();
		assertThat(warnings(extension, text.replace('~', '\n'))).isEmpty();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			conf | app.labels = null
			json | {"app": {"labels": null}}
			yaml | app.labels: ~
			""")
	void warnsOfANullThatClearsNothing(String extension, String text) {
		this.app.write("application.conf", "app.labels { a = 1 }").start("--spring.profiles.active=prod");
		assertThat(this.app.problems(this.app.write("application-prod." + extension, text).reload())).singleElement()
			.asString()
			.endsWith("app.labels does not clear the table, so its keys at application.conf:1:18 still apply");
	}

	@ParameterizedTest
	@ValueSource(strings = { "app.timeout", "patience" })
	void namesTheUnitOfABareNumberAndNeverRefusesIt(String key) {
		this.app.start("--liveconf.strict=true");
		assertThat(warnings("toml", key + " = 600")).containsExactly(key + " has no unit, so it is 600 milliseconds");
	}

	@Test
	void warnsOfQuotesInAPropertiesFileAndNeverRefusesThem() {
		this.app.start("--liveconf.strict=true");
		assertThat(warnings("properties", "app.path=\"x\""))
			.containsExactly("app.path is in quotes, which stay part of the value in this format");
		assertThat(warnings("yaml", "app.path: '\"x\"'")).isEmpty();
	}

	@Test
	void warnsOfAnOptionThatBootsOwnImportIgnores() {
		this.app.write("db.toml", "").start();
		assertThat(warnings("toml", "spring.config.import = 'file:{dir}/db.toml[secret=true]'"))
			.containsExactly("spring.config.import has the option [secret=...], which only a liveconf: import takes");
		assertThat(warnings("toml", "spring.config.import = 'optional:liveconf:{dir}/db.toml[secret=true]'")).isEmpty();
	}

	@Test
	void quotedMapKeyKeepsTheRankOfItsFile() {
		this.app.write("application.ini", "app.labels.a.b = low")
			.write("application.toml", "app.labels.'a.b' = 'middle'");
		Live<String> label = this.app.start().context().getBean(Config.class).label;
		assertThat(label.get()).isEqualTo("middle");
		this.app.write("application.yaml", "app.labels.a.b: high").reload();
		assertThat(label.get()).isEqualTo("high");
		assertThat(this.app.property("app.labels.a.b")).isEqualTo("high");
	}

	@Test
	void placeholderFindsAQuotedMapKeyAsInYaml() {
		String toml = "[app]\npath = 'is ${app.labels.a.b}'\n[app.labels]\n'a.b' = '%s'";
		Config config = this.app.write("application.toml", toml.formatted("one"))
			.start("--liveconf.strict=true")
			.context()
			.getBean(Config.class);
		assertThat(config.app.get().path()).isEqualTo("is one");
		assertThat(config.label.get()).isEqualTo("one");
		assertThat(this.app.write("application.toml", toml.formatted("two")).reload().problems()).isEmpty();
		assertThat(config.app.get().path()).isEqualTo("is two");
		assertThat(config.app.get().labels()).isEqualTo(Map.of("a.b", "two"));
		assertThat(config.label.get()).isEqualTo("two");
		assertThat(this.app.property("app.path")).isEqualTo("is two");
		this.app.write("application.toml", "").reload();
		assertThat(config.label.get()).isEqualTo("none");
		assertThat(this.app.property("app.labels.a.b")).isNull();
	}

	@Test
	void givesTheBracketsForAQuotedKeyOfNoMap() {
		ReloadResult result = this.app.start().write("application.toml", "app.path = '${x.a.b}'\nx.'a.b' = 1").reload();
		assertThat(result.problems()).extracting(ConfigProblem::hint).containsExactly("Did you mean ${x[a.b]}?");
		this.app.write("application.toml", "app.path = '${x[a.b]}'\nx.'a.b' = 1").reload();
		assertThat(this.app.context().getBean(Config.class).app.get().path()).isEqualTo("1");
	}

	@Test
	void convertAndDiffSayThatAKeyChanges() {
		this.app.write("in.yaml", "app.labels:\n  /api/**: x\n  '[/web/**]': y\n  plain_Key: z");
		assertThat(Commands.run(this.app, "convert", "{dir}/in.yaml", "{dir}/out.toml").out()).isEqualTo("""
				Wrote out.toml
				The key app.labels[/api/**] changes: from in.yaml, Spring Boot binds it as app.labels.api
				""");
		assertThat(Commands.run(this.app, "diff", "{dir}/in.yaml", "{dir}/out.toml"))
			.isEqualTo(new Commands.Result(1, "+ app.labels[/api/**] = x\n- app.labels.api = x\n", ""));
	}

	@Test
	void messageAndExcerptAgreeOnWhatIsShown() {
		assertThat(this.app.start().write("application.yaml", "maxActive: lots").reload().problems()).singleElement()
			.extracting(ConfigProblem::message, ConfigProblem::excerpt)
			.containsExactly("maxActive needs a whole number, but is \"lots\"",
					"    1 | maxActive: lots\n      |            ^");
	}

	@Test
	void showsAMapKeyAsItWasWritten() {
		ReloadResult result = this.app.start()
			.write("application.yaml",
					"logging.group:\n  Spring Boot Admin: [de]\n  MyGroup: a\nx.someMap.Two Words.maxSize: 1")
			.reload();
		assertThat(result.changes()).extracting(ConfigChange::name)
			.containsExactly("logging.group.MyGroup", "logging.group.Spring Boot Admin[0]",
					"x.some-map.Two Words.max-size");
	}

	private List<String> warnings(String extension, String text) {
		ReloadResult result = this.app.write("application." + extension, text).reload();
		assertThat(result.status()).as("%s", result.problems()).isNotEqualTo(ReloadResult.Status.REJECTED);
		this.app.delete("application." + extension);
		return result.problems()
			.stream()
			.filter((problem) -> problem.key() != null)
			.map(ConfigProblem::message)
			.toList();
	}

	@ConfigurationProperties("app")
	record App(List<String> hosts, String path, Map<String, String> labels, Duration timeout, Duration grace,
			@DurationUnit(ChronoUnit.SECONDS) Duration pause) {

	}

	@ConfigurationProperties("deep.er")
	record Deeper(int size, String name) {

	}

	@EnableConfigurationProperties({ App.class, Deeper.class })
	static class Config {

		@Autowired
		Live<App> app;

		@Value("${app.labels.a.b:none}")
		Live<String> label;

		@Value("${names:}")
		Live<List<String>> names;

		@Value("${patience:1s}")
		Live<Duration> patience;

		@Value("${token.expireTime:30}")
		int expireTime;

		@Value("${maxActive:1}")
		int maxActive;

	}

}
