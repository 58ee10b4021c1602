package dev.liveconf.show;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.liveconf.ConfigFiles;
import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

/**
 * Plants a secret by each route, drives every output, and finds it nowhere. Add each new
 * output here.
 */
@ExtendWith(OutputCaptureExtension.class)
class CanaryTests {

	private static final String CANARY = "CANARY";

	private static final String PLANTED = """
			spring.config.import = ["liveconf:vault.ini[secret=true]", "configtree:{dir}/tree/"]
			liveconf.secrets.patterns = "*.custom"
			other.custom = "CANARY-pattern-#"
			other.source = "CANARY-ingredient-#"
			[shop]
			pin = "CANARY-typed-#"
			password = "${other.source}"
			url = "jdbc:db://me:CANARY-url-#@host/x"
			greeting = "Hi ${shop.pin}"
			routes = { a = "${API_TOKEN}", b = "${UNSET_PASSWORD:CANARY-default-#}", c = "Server=x;Password=CANARY-dsn-#" }
			[vault]
			codes = { north = "CANARY-map-#" }
			""";

	@RegisterExtension
	final TestApp app = new TestApp();

	private final StringBuilder printed = new StringBuilder();

	static Stream<Arguments> mistakes() {
		return Stream.of(arguments("toml", "token = \"CANARY"), arguments("toml", "token = CANARY"),
				arguments("toml", "shop.pin = 'CANARY' x"), arguments("toml", "key = \"\"\"\nCANARY\nCANARY=="),
				arguments("toml", "[vault.codes]\nurl = \"CANARY"),
				arguments("toml", "shop = { pin = 'CANARY', max-items = 0, password = 'CANARY' } # was CANARY"),
				arguments("toml", "shop = { password = \"\"\"\nCANARY\"\"\", max-items = 0 }"),
				arguments("toml", "vault.port-token = 'CANARY'"),
				arguments("toml", "shop.timeout = '${shop.password}'\nshop.password = 'CANARY'"),
				arguments("toml", "shop.timeout = 'amqp://me:CANARY@host'"),
				arguments("toml", "vault.refused = 'CANARY'"),
				arguments("toml", "shop.password = 'a${CANARYx}'\nshop.max-items = 0"),
				arguments("toml", "vault.short-key = 'CANARY'"), arguments("yaml", "password: \"CANARY"),
				arguments("yaml", "password: *CANARY"), arguments("yaml", "password: !CANARY x"),
				arguments("yaml", "password: a: CANARY"), arguments("yaml", "password: @CANARY"),
				arguments("yaml", "password: !!int CANARY"), arguments("yaml", "secrets:\n  url: [CANARY"),
				arguments("yaml", "shop: {password: 'a, b: CANARY', max-items: 0}"),
				arguments("json", "{\"password\": CANARY}"), arguments("json", "{\"password\": \"CANARY\n}"),
				arguments("json", "{\"on-profile\":{\"x\":{\"shop.pin\":\"CANARY\"}},\"shop.max-items\":0}"),
				arguments("env", "PASSWORD=\"CANARY\nCANARY"), arguments("env", "PASSWORD='a'CANARY"),
				arguments("env", "CANARY and more"), arguments("ini", "password = CANARY\npassword = CANARY"),
				arguments("ini", "password = a\n  CANARY= b"), arguments("ini", "CANARY and more"),
				arguments("conf", "password = CANARY$"),
				arguments("conf", "db.password = CANARY\nshop.timeout = \"x\"${db.password}"),
				arguments("properties", "password=CANARY\\u12"), arguments("properties", "vault.port-token=CANARY"));
	}

	@ParameterizedTest
	@MethodSource("mistakes")
	void mistakesLeakNothing(String extension, String text, CapturedOutput output) {
		this.app.with(Shop.Enabled.class, Vaults.class).start().write("application." + extension, text);
		ReloadResult result = this.app.reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		print(result);
		print(catchThrowable(this.app::run));
		print(Commands.run(this.app, "check"));
		print(Commands.run(this.app, "show"));
		print(catchThrowable(() -> ConfigFiles.load(Shop.class, this.app.path("application." + extension))));
		assertThat(this.printed + output.getAll()).doesNotContain(CANARY);
	}

	@Test
	void noOutputShowsAPlantedSecret(CapturedOutput output) {
		plant("1");
		this.app.variable("API_TOKEN", "CANARY-variable").with(Web.WithShop.class, Vaults.class);
		Web web = Web.start(this.app, "servlet", false, "--management.endpoints.web.exposure.include=*",
				"--management.endpoint.effectiveconfig.show-values=always",
				"--management.endpoint.effectiveconfig.access=unrestricted",
				"--management.endpoint.health.show-details=always", "--logging.level.dev.liveconf=trace");
		assertThat(this.app.shop().pin().reveal()).isEqualTo("CANARY-typed-1");
		this.app.live().onChange((old, now) -> {
			throw new IllegalStateException("from " + old, new IllegalArgumentException("to " + now));
		});

		this.app.write("before.toml", this.app.read("application.toml"));
		plant("2");
		print(web.post("effectiveconfig", "{\"dryRun\": true}").body());
		print(web.post("effectiveconfig", "{}").body());
		print(catchThrowable(() -> this.app.config().override(Map.of("shop.max-items", Secret.of("CANARY-override")))));
		for (String command : List.of("show", "show --format properties", "explain shop.pin",
				"explain shop.routes --json", "explain vault.fallback", "options", "init", "schema",
				"diff --profiles a b", "set {dir}/application.toml vault.port-token CANARY-set",
				"set {dir}/application.toml shop.pin a CANARY-split")) {
			print(Commands.run(this.app, command.split(" ")));
		}
		print(Commands.run(this.app, "diff", "{dir}/before.toml", "{dir}/application.toml"));
		this.app.write("application.yaml", "vault.port-token: CANARY-bad");
		print(web.post("effectiveconfig", "{}").body());
		for (String path : List.of("effectiveconfig", "effectiveconfig/shop.pin", "health", "info",
				"metrics/liveconf.reloads")) {
			print(web.get(path).body());
		}
		print(web.get("effectiveconfig", "Accept", "text/html").body().replace("<wbr>", ""));
		LoggingSystem.get(getClass().getClassLoader()).setLogLevel("dev.liveconf", null);
		assertThat(this.printed + output.getAll())
			.contains("shop.pin", "A configuration listener failed", "vault.port-token")
			.doesNotContain(CANARY);
	}

	private void plant(String version) {
		this.app.write("application.toml", PLANTED.replace("#", version))
			.write("vault.ini", "shop.mail.host = CANARY-import-" + version)
			.write("application.ini", "shop.pin = CANARY-overridden-" + version)
			.write("tree/db/password", "CANARY-tree-" + version);
	}

	private void print(Object output) {
		StringWriter trace = new StringWriter();
		if (output instanceof Throwable failure) {
			failure.printStackTrace(new PrintWriter(trace));
		}
		this.printed.append(output).append(trace);
	}

	@Validated
	@ConfigurationProperties("vault")
	record Vault(Map<String, Secret> codes, int portToken, Secret refused,
			@Size(max = 2, message = "${validatedValue} is long") String shortKey,
			@DefaultValue("CANARY-in-code") Secret fallback) {

		Vault {
			Assert.isNull(refused, () -> "will not take " + refused.reveal());
		}

	}

	@EnableConfigurationProperties(Vault.class)
	static class Vaults {

	}

}
