package dev.liveconf.sample;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.liveconf.ConfigFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;

import org.springframework.util.FileSystemUtils;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * The packaged jar, as a process with a copy of the sample's config.
 */
class PackagedShopIT {

	@TempDir
	Path home;

	@BeforeEach
	void copyConfig() throws IOException {
		FileSystemUtils.copyRecursively(Path.of("config"), this.home.resolve("config"));
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void servesEditsAndRefusesABrokenOne(boolean aot) throws Exception {
		Path log = this.home.resolve("shop.log");
		String fingerprint = run("fingerprint", "--server.port=0").out().strip();
		Process shop = java("-Dspring.aot.enabled=" + aot, "-verbose:class", "-jar", jar(), "--server.port=0")
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		try {
			await().atMost(Duration.ofMinutes(1))
				.until(() -> Files.readString(log).contains("Started ShopApplication"));
			String url = "http://127.0.0.1:" + Pattern.compile("started on port (\\d+)")
				.matcher(Files.readString(log))
				.results()
				.findFirst()
				.orElseThrow()
				.group(1);
			assertThat(get(url + "/actuator/info")).contains(fingerprint);
			assertThat(run("set", "config/application.toml", "shop.greeting", "Welcome").code()).isZero();
			await().until(() -> get(url + "/greeting").equals("Welcome"));
			assertThat(get(url + "/actuator/effectiveconfig")).contains("\"generation\":2", "What visitors are told.")
				.doesNotContain("local-demo-key");
			ConfigFiles.set(this.home.resolve("config/application.toml"), "warehouse.url", url + "/warehouses/2");
			await().until(() -> get(url + "/actuator/effectiveconfig").contains("\"generation\":3"));
			assertThat(get(url + "/stock")).isEqualTo("Site 2 has 12 items");
			ConfigFiles.set(this.home.resolve("config/application.toml"), "shop.max-items", 0);
			await().until(() -> Files.readString(log)
				.contains("config/application.toml:6:13: shop.max-items must be at least 1, but is 0"));
			assertThat(get(url + "/greeting")).isEqualTo("Welcome");
			assertThat(Files.readString(log)).containsOnlyOnce("Configuration fingerprint " + fingerprint)
				.doesNotContain("dev.liveconf.command", "picocli");
			assertThat(Files.readString(log).contains("Starting AOT-processed")).isEqualTo(aot);
		}
		finally {
			shop.destroyForcibly().waitFor();
		}
	}

	@Test
	@Tag("slow")
	void commandsPrintOnlyTheirResultAndOpenNothing() throws Exception {
		try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			assertThat(run("check", "--strict", "--all-profiles", "--server.port=" + taken.getLocalPort(),
					"--logging.file.name=app.log"))
				.isEqualTo(new Result(0, "The configuration is valid, also with each of: prod\n", ""));
		}
		assertThat(this.home.resolve("app.log")).doesNotExist();
		assertThat(run("show", "shop", "--format", "ini", "--spring.profiles.active=prod"))
			.isEqualTo(new Result(0, "[shop]\napi-key = ******\ngreeting = Hello\nmax-items = 5\n", ""));
		assertThat(run("explain", "shop.max-items").out()).contains("config/application.toml:6:13",
				"Most items in one order.");
		assertThat(run("options").out()).contains("shipping.fee (BigDecimal, default 4.90)\n    Price of a delivery.");
		assertThat(run("diff", "--profiles", "default", "prod"))
			.matches((result) -> result.code() == 1 && result.out().contains("+ shop.max-items = 5"));
		assertThat(run("init", "example.yaml").code()).isZero();
		assertThat(run("unset", "config/application.toml", "shop.greeting"))
			.matches((result) -> result.code() == 1 && result.err().contains("shop.greeting is required"));
		assertThat(run("frobnicate").code()).isEqualTo(2);
	}

	@Test
	void checkReportsFilesThatBootCannotStartOn() throws Exception {
		Files.writeString(this.home.resolve("application.ini"), "logging.level.a = loud");
		assertThat(run("check")).matches((result) -> result.code() == 1
				&& result.out().contains("application.ini:1:19: logging.level.a needs one of"));
		Files.writeString(this.home.resolve("application.ini"), "[broken");
		assertThat(run("check")).matches((result) -> result.code() == 1
				&& result.out().contains("application.ini:1:1: the section header is not closed"));
	}

	@Test
	@Tag("slow")
	void convertingThroughEveryFormatKeepsTheFingerprint() throws Exception {
		for (List<String> chain : List.of(
				List.of("config/application.toml", "a.yaml", "a.json", "a.properties", "a.ini", "a.xml", "a.toml"),
				List.of("config/shipping.ini", "b.env", "b.toml"))) {
			for (int i = 1; i < chain.size(); i++) {
				assertThat(run("convert", chain.get(i - 1), chain.get(i)))
					.isEqualTo(new Result(0, "Wrote " + chain.get(i) + "\n", ""));
			}
			assertThat(run("fingerprint", chain.get(chain.size() - 1))).isEqualTo(run("fingerprint", chain.get(0)))
				.matches((result) -> result.out().startsWith("v1:"));
		}
	}

	@Test
	void schemaAcceptsTheSamplesConfigAndRefusesATypo() throws Exception {
		com.networknt.schema.Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
			.getSchema(run("schema").out());
		String config = Files.readString(Path.of("config/application.toml"));
		assertThat(schema.validate(Toml.parse(config).toJson(), InputFormat.JSON)).isEmpty();
		assertThat(schema.validate(Toml.parse(config.replace("greeting", "greting")).toJson(), InputFormat.JSON))
			.singleElement()
			.asString()
			.contains("greting");
	}

	private Result run(String... arguments) throws Exception {
		ProcessBuilder command = java("-jar", jar(), "liveconf");
		command.command().addAll(List.of(arguments));
		Path out = this.home.resolve("out.txt");
		Path err = this.home.resolve("err.txt");
		return new Result(command.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor(),
				Files.readString(out), Files.readString(err));
	}

	private ProcessBuilder java(String... arguments) {
		ProcessBuilder java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java",
				"-XX:TieredStopAtLevel=1")
			.directory(this.home.toFile());
		java.command().addAll(List.of(arguments));
		return java;
	}

	private static String jar() {
		return new File("target/shop.jar").getAbsolutePath();
	}

	private static String get(String url) {
		return RestClient.create().get().uri(url).retrieve().body(String.class);
	}

	record Result(int code, String out, String err) {

	}

}
