package dev.liveconf.command;

import java.util.List;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.Commands.Result;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;

class CommandTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Shop.Enabled.class, Untouched.class);

	@Test
	void checkPassesWarnsAndFails() {
		assertThat(run("check")).isEqualTo(new Result(0, "The configuration is valid.\n", ""));
		this.app.shop("timout = 1");
		assertThat(run("check"))
			.matches((result) -> result.code() == 0 && result.out().startsWith("Valid, with warnings: 1 problem."));
		assertThat(run("check --strict").code()).isOne();
		this.app.shop("max-items = 0", "greeting = ");
		Result result = run("check --json");
		assertThat(result.code()).isOne();
		assertThat(result.out()).contains("\"valid\": false", "\"origin\": \"application.toml:2:13\"",
				"\"origin\": \"application.toml:3:12\"");
	}

	@Test
	void checkReportsWhatStopsBootBeforeTheContext() {
		assertThat(run("check --spring.config.import=/no/such.toml"))
			.matches((result) -> result.code() == 1 && result.out().contains("/no/such.toml does not exist"));

	}

	@Test
	void checkFindsEveryProfile() {
		this.app.shop("[on-profile.'a & b'.shop]", "max-items = 0")
			.write("application-file.ini", "shop.timeout = soon")
			.write("application.yaml", "---\nspring.config.activate.on-profile: doc\nshop.mode: x");
		assertThat(run("check").code()).isZero();
		assertThat(run("check --all-profiles").out()).contains("3 problems", "but is 0 (with profile a,b)",
				"(with profile file)", "(with profile doc)");
	}

	@Test
	void showPrintsEffectiveValuesInEachFormat() {
		this.app.shop("max-items = 20", "pin = 'x'", "hosts = ['a', 'b']", "[on-profile.prod.shop]", "max-items = 5");
		assertThat(run("show shop --spring.profiles.active=prod").out())
			.isEqualTo("[shop]\nhosts = [\"a\", \"b\"]\nmax-items = 5\npin = \"******\"\n");
		for (String format : List.of("yaml", "json", "properties", "ini", "env")) {
			assertThat(Texts.read(format, run("show shop --format " + format).out()).values()).map(Object::toString)
				.containsExactly("a", "b", "20", "******");
		}
	}

	@Test
	void explainTellsAllOfOneKey() {
		this.app.shop("max-items = 20").variable("SHOP_MAXITEMS", "5");
		assertThat(run("explain shop.maxItems").out()).isEqualTo("""
				shop.max-items = 5
				  from       environment variable SHOP_MAXITEMS
				  overrides  20 from application.toml:2:13
				  type       Integer
				  default    10
				  rules      must be at least 1
				  variable   SHOP_MAXITEMS
				  read by    dev.liveconf.testing.Shop, which follows
				""");
		assertThat(run("explain SHOP_TIMEOUT").out()).startsWith("shop.timeout is not set\n  type       Duration");
		assertThat(run("explain nothing")).isEqualTo(new Result(1, "", "nothing is not set, and no type takes it.\n"));
	}

	@Test
	void optionsListsOnlyTheApplicationsKeys() {
		assertThat(run("options").out()).contains(
				"shop.max-items (Integer, default 10)\n    Must be at least 1.\n    --shop.max-items=VALUE, SHOP_MAXITEMS\n",
				"shop.mail.port", "One of open, closed-for-now.")
			.doesNotContain("liveconf.");
	}

	@Test
	void fingerprintEqualsTheRunningApplications() {
		String printed = run(this.app.shop("pin = 'x'", "url = '${random.int}'").variable("SHOP_MAX_ITEMS", "3"),
				"fingerprint")
			.out();
		assertThat(printed).isEqualTo(this.app.with(Shop.Enabled.class).start().fingerprint() + "\n");
	}

	@Test
	void diffComparesByMeaning() {
		this.app.shop("max-items = 20", "pin = 'a'", "[on-profile.prod.shop]", "max-items = 5")
			.write("b.yaml",
					"shop: {maxItems: '20', pin: a}\n---\nspring.config.activate.on-profile: prod\nshop.max-items: 5");
		assertThat(run("diff {dir}/application.toml {dir}/b.yaml")).isEqualTo(new Result(0, "", ""));
		this.app.write("b.ini", "[shop]\nmax items = 20\npin = b");
		assertThat(run("diff {dir}/application.toml {dir}/b.ini")).isEqualTo(
				new Result(1, "- on-profile.prod.shop.max-items = 5\n- shop.pin = ******\n+ shop.pin = ******\n", ""));
		assertThat(run("diff --profiles default prod"))
			.isEqualTo(new Result(1, "- shop.max-items = 20\n+ shop.max-items = 5\n", ""));
	}

	@ParameterizedTest
	@ValueSource(strings = { "toml", "yaml", "json", "properties", "ini", "env" })
	void initPassesCheckOnceRequiredValuesAreFilledIn(String extension) {
		String file = " {dir}/application." + extension;
		this.app.with(Shop.Enabled.class, Needs.class);
		assertThat(run("init" + file).code()).isZero();
		assertThat(run("check --strict").out()).contains("2 problems");
		assertThat(run("set" + file + " needy.name x").code() + run("set" + file + " needy.size 1").code()).isZero();
		assertThat(run("check --strict").out()).isEqualTo("The configuration is valid.\n");
		assertThat(run("init" + file))
			.matches((result) -> result.code() == 1 && result.err().contains("already exists"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "hocon", "xml" })
	void initAlsoWritesHoconAndXml(String format) {
		String text = run("init --format " + format).out();
		assertThat(text).contains("must be at least 1");
		assertThat(Texts.read(format, text)).containsOnlyKeys("shop.greeting", "shop.max-items");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', value = {
			"shop: {max-items: 3, hosts: [a], mode: open, timeout: 3s, routes: {a: {b: c}}, mail: {host: x}}|true",
			"shop: {maxItems: 3, mail.host: x}|true", "{shop: {max-items: '${MAX}'}, server: {port: 1}}|true",
			"shop: {timout: 3s}|false", "shop: {max-items: 0}|false", "shop: {mode: shut}|false",
			"shop: {timeout: soon}|false", "shop: {backups: [{prot: 1}]}|false",
			"on-profile: {prod: {shop: {max-items: many}}}|false" })
	void schemaWorksInARealValidator(String yaml, boolean valid) {
		assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
			.getSchema(run("schema").out())
			.validate(yaml, InputFormat.YAML)
			.isEmpty()).isEqualTo(valid);
	}

	@Test
	void convertKeepsOrderProfilesAndPlaceholders() {
		this.app.write("a.yaml",
				"z: ${HOME}\na: {l: [1, {k: v}]}\n---\nspring.config.activate.on-profile: [a, b]\nz: 2");
		assertThat(run("convert {dir}/a.yaml {dir}/a.toml").code()).isZero();
		assertThat(this.app.read("a.toml"))
			.isEqualTo("z = \"${HOME}\"\na.l = [1, { k = \"v\" }]\n\n[on-profile.\"a | b\"]\nz = 2\n");
	}

	@Test
	void convertRefusesWhatTheTargetCannotExpress() {
		this.app.write("a.toml", "[on-os.linux]\na = 1")
			.write("b.properties", "a=1\na.b=2")
			.write("c.yaml", "spring.config.activate.on-profile: p\na: 1\n---\na: 2");
		assertThat(run("convert {dir}/a.toml {dir}/out.yaml").err())
			.contains("a.toml:2:5: a is under on-os.linux, which yaml cannot express");
		assertThat(run("convert {dir}/b.properties {dir}/out.toml").err())
			.contains("b.properties:2:5: a.b cannot be written as toml");
		assertThat(run("convert {dir}/c.yaml {dir}/out.toml").err())
			.contains("c.yaml:4:4: a beats the value on line 2, but would lose to it in toml");
		assertThat(this.app.path("").toFile().list()).noneMatch((name) -> name.startsWith("out"));
	}

	@Test
	void setAndUnsetCheckTheResultEvenWhereItIsOverridden() {
		this.app.shop("max-items = 20 # why", "mail = { host = 'mx', port = 1 }").variable("SHOP_MAXITEMS", "5");
		assertThat(run("set {dir}/application.toml shop.max-items 0").err())
			.startsWith("Nothing was written: 1 problem.\n\napplication.toml:2:13: shop.max-items must be at least 1");
		assertThat(run("unset {dir}/application.toml shop.mail.host").err()).contains("shop.mail.host is required");
		assertThat(run("set {dir}/application.toml SHOP_MAXITEMS 7").code()
				+ run("unset {dir}/application.toml shop.mail").code())
			.isZero();
		assertThat(this.app.read("application.toml")).isEqualTo("[shop]\nmax-items = 7 # why\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "nonsense", "explain", "show --format csv", "check --loud" })
	void wrongUsageExitsWithTwo(String arguments) {
		assertThat(run(arguments)).matches(
				(result) -> result.code() == 2 && result.out().isEmpty() && result.err().contains("Usage: liveconf"));
	}

	private Result run(String arguments) {
		return run(this.app, arguments);
	}

	private static Result run(TestApp app, String arguments) {
		return Commands.run(app, arguments.split(" "));
	}

	static class Untouched {

		Untouched() {
			throw new IllegalStateException("A command must create no bean of the application");
		}

	}

	@Validated
	@ConfigurationProperties("needy")
	record Needy(@NotBlank String name, @Min(1) int size) {

	}

	@EnableConfigurationProperties(Needy.class)
	static class Needs {

	}

}
