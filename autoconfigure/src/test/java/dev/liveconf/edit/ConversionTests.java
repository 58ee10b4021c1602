package dev.liveconf.edit;

import java.util.Map;

import dev.liveconf.ConfigFiles;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

import static org.assertj.core.api.Assertions.assertThat;

class ConversionTests {

	private static final String COMMENTED = """
			# The shop's settings

			spring:
			  application:
			    name: shop # as in the logs
			  # Where orders are kept
			  datasource:
			    url: jdbc:h2:mem:shop
			    username: sa
			    hikari:
			      maximum-pool-size: 5
			logging:
			  level:
			    org.hibernate.SQL: DEBUG
			    # Ours
			    com.example: INFO
			    root: WARN
			mail:
			  footer: |
			    Regards,
			    # no comment
			  pattern: '\\d+'
			  relays:
			    # The fast one
			    - a
			    - b
			  rules:
			    - {from: a, to: b}
			---
			spring.config.activate.on-profile: prod
			# Fewer
			shop.max-items: 5
			# The end
			""";

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void tomlIsWhatAPersonWouldWrite() {
		assertThat(convert("yaml", COMMENTED, "toml")).isEqualTo("""
				# The shop's settings

				# as in the logs
				spring.application.name = "shop"

				# Where orders are kept
				[spring.datasource]
				url = "jdbc:h2:mem:shop"
				username = "sa"
				hikari.maximum-pool-size = 5

				[logging.level]
				org.hibernate.SQL = "DEBUG"

				# Ours
				com.example = "INFO"
				root = "WARN"

				[mail]
				footer = \'''
				Regards,
				# no comment
				\'''
				pattern = '\\d+'
				relays = [
				  # The fast one
				  "a",
				  "b",
				]

				[[mail.rules]]
				from = "a"
				to = "b"

				[on-profile.prod]
				# Fewer
				shop.max-items = 5

				# The end
				""");
	}

	@Test
	void propertiesKeepTheirCommentsAndNumbersLoseTheirQuotes() {
		assertThat(convert("properties", "# Größe\nshop.max-items=7\n! Text\nshop.greeting=12\nzip=007\nflag=true\n",
				"toml"))
			.isEqualTo("zip = \"007\"\nflag = true\n\n[shop]\n# Größe\nmax-items = 7\n\n# Text\ngreeting = \"12\"\n");
	}

	@Test
	void keysOfAMapKeepTheirOrder() {
		this.app.with(Chains.Enabled.class);
		convert("yaml", "chains.by-name: {first: {a: 1, b: 2, c: 3}, second: {a: 1}, third: {a: 1, b: 2, c: 3}}",
				"toml");
		this.app.start("--spring.config.import={dir}/out.toml");
		assertThat(this.app.context().getBean(Chains.class).byName().keySet()).containsExactly("first", "second",
				"third");
	}

	@Test
	void importsOfAllDocumentsAreKeptAndCompared() {
		assertThat(convert("yaml", "spring.config.import: a.yaml\n---\nspring.config.import: b.yaml,c.yaml", "toml"))
			.isEqualTo("spring.config.import = [\"a.yaml\", \"b.yaml\", \"c.yaml\"]\n");
		this.app.write("lost.yaml", "spring.config.import: b.yaml,c.yaml");
		assertThat(Commands.run(this.app, "diff", "{dir}/in.yaml", "{dir}/lost.yaml").out())
			.contains("- spring.config.import[0] = a.yaml");
	}

	@Test
	void placeholdersFollowTheNewSpellingOfTheirKeys() {
		assertThat(convert("yaml", "app.base_url: a\nshop.url: ${app.base_url:b}/x", "env"))
			.isEqualTo("APP_BASEURL=a\nSHOP_URL=\"${app.base-url:b}/x\"\n");
		assertThat(convert("env", "DB_HOST=a\nSHOP_MAX_ITEMS=3\nSHOP_URL=${DB_HOST}/${SHOP_MAX_ITEMS}/${HOME}", "yaml"))
			.isEqualTo("db:\n  host: a\nshop:\n  max-items: 3\n  url: \"${db.host}/${shop.max-items}/${HOME}\"\n");
	}

	@Test
	void hoconKeepsAWholeDecimalAndItsDurationsAreRespelled() {
		assertThat(convert("yaml", "sampler.probability: 1.0", "conf")).contains("probability = 1.0");
		assertThat(convert("conf", "shop.timeout = 10 seconds", "toml")).isEqualTo("shop.timeout = \"10s\"\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					properties | a.cache=true\\na.cache.size=10 | toml | in.properties:2:14: a.cache.size cannot be written as toml, because a.cache on line 1 has a value, and there a key cannot have both
					yaml | a.b-c: 1\\na.bc: 2 | env | in.yaml:2:7: a.bc cannot be written as env, because that format would confuse it with a.b-c on line 1
					yaml | shop.routes.Upper: 1 | env | in.yaml:1:20: shop.routes.Upper cannot be written as env, because that format cannot keep the characters or the case of its name
					yaml | a: ${port:-1} | env | in.yaml:1:4: a cannot be written as env, because that format would change the meaning of its placeholder
					yaml | a: [{b: 1}] | xml | in.yaml:1:9: a[0].b cannot be written as xml, because that format cannot keep the shape of its list
					toml | a = " '\\\\\\"" | ini | in.toml:1:5: a cannot be written as ini, because that format would change the quotes
					yaml | spring.config.import: a.yaml\\n---\\nb: 1 | toml | in.yaml:3:4: b beats the import on line 1, but would lose to it in toml
					yaml | spring.profiles.include: a\\n---\\nspring.profiles.include: b | json | in.yaml:3:26: spring.profiles.include adds to the profiles on line 1
					env  | A=${B:?no} | toml | in.env:1:3: a needs Docker Compose's interpolation
					env  | A=1\\nB=${A}\\nA=2 | toml | in.env:2:3: b needs Docker Compose's interpolation
					conf | a = 1\\na = ${?A} | toml | in.conf:2:5: an optional substitution depends on the environment
					""")
	void refusalNamesItsCause(String from, String text, String to, String refusal) {
		assertThat(run(from, text.translateEscapes(), to).err()).contains(refusal);
		assertThat(this.app.path("out." + to)).doesNotExist();
	}

	@Test
	void refusesToBreakAPlaceholderInCode() {
		this.app.with(Reader.class);
		assertThat(run("env", "DB_HOST=a", "toml").err())
			.contains("in.env:1:9: the application's code refers to this key as ${DB_HOST}");
		assertThat(convert("env", "APP_BASE_URL=a", "toml")).isEqualTo("app.base-url = \"a\"\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					yaml       | a: 1\\n---\\nshop:\\n    newCheckout: true\\n | a: 1\\n---\\nshop:\\n    newCheckout: true\\n    maxItems: 2\\n
					yaml       | shop.url: a\\nb: 1\\n                       | shop.url: a\\nshop.max-items: 2\\nb: 1\\n
					properties | a=1\\n#---\\nshop.new_checkout = true\\n    | a=1\\n#---\\nshop.new_checkout = true\\nshop.max_items = 2\\n
					toml       | shop.newCheckout = true\\n                 | shop.newCheckout = true\\nshop.maxItems = 2\\n
					env        | export SHOP_URL=a\\nB=1\\n                  | export SHOP_URL=a\\nexport SHOP_MAXITEMS=2\\nB=1\\n
					""")
	void newKeyGoesBesideItsSiblingsInTheirStyle(String extension, String before, String after) {
		this.app.write("a." + extension, before.translateEscapes());
		assertThat(Commands.run(this.app, "set", "{dir}/a." + extension, "shop.max-items", "2").code()).isZero();
		assertThat(this.app.read("a." + extension)).isEqualTo(after.translateEscapes());
	}

	private String convert(String from, String text, String to) {
		assertThat(run(from, text, to).err()).isEmpty();
		return this.app.read("out." + to);
	}

	private Commands.Result run(String from, String text, String to) {
		return Commands.run(this.app.write("in." + from, text), "convert", "{dir}/in." + from, "{dir}/out." + to);
	}

	@ConfigurationProperties("chains")
	record Chains(Map<String, Map<String, Integer>> byName) {

		@EnableConfigurationProperties(Chains.class)
		static class Enabled {

		}

	}

	static class Reader {

		@Value("${DB_HOST:}${app.base-url:}")
		String url;

	}

	@Test
	void settingThatIsTurnedOffStaysWithItsNeighbours() {
		assertThat(convert("yaml",
				"server:\n  port: 1\n  error.path: /e\n  # address: a\nshop.url: a\n# shop.greeting: b\n\nz: 1\n\n# Mine\n---\nspring.config.activate.on-profile: p\nz: 2",
				"toml"))
			.isEqualTo(
					"shop.url = \"a\"\n# shop.greeting: b\nz = 1\n\n[server]\nport = 1\nerror.path = \"/e\"\n# address: a\n\n# Mine\n\n[on-profile.p]\nz = 2\n");
	}

	@Test
	void loggerUnderAnotherCanBeSetInToml() {
		ConfigFiles.set(this.app.write("a.toml", "[logging.level]\norg.acme = \"INFO\"\n").path("a.toml"),
				"logging.level.org.acme.web", "DEBUG");
		assertThat(this.app.read("a.toml"))
			.isEqualTo("[logging.level]\norg.acme = \"INFO\"\norg.\"acme.web\" = \"DEBUG\"\n");
	}

	@Test
	void commandsUseTheEnvironmentPrefix() {
		this.app.customize((application) -> application.setEnvironmentPrefix("eu"));
		assertThat(convert("env", "EU_SHOP_MAX_ITEMS=3", "toml")).isEqualTo("shop.max-items = 3\n");
		assertThat(convert("yaml", "shop.max-items: 3", "env")).isEqualTo("EU_SHOP_MAXITEMS=3\n");
		assertThat(Commands.run(this.app, "set", "{dir}/out.env", "shop.max-items", "0").err())
			.contains("must be at least 1");
		Commands.run(this.app, "set", "{dir}/out.env", "shop.max-items", "4");
		Commands.run(this.app, "set", "{dir}/out.env", "shop.url", "a");
		assertThat(this.app.read("out.env")).isEqualTo("EU_SHOP_MAXITEMS=4\nEU_SHOP_URL=a\n");
		assertThat(Commands.run(this.app, "explain", "shop.url").out()).contains("EU_SHOP_URL");
	}

}
