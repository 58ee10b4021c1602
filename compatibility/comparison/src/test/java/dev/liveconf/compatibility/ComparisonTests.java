package dev.liveconf.compatibility;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Makes each change in the README's comparison, and checks that both columns say what
 * happens.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ParameterizedClass
@ValueSource(booleans = { false, true })
class ComparisonTests {

	private static final String SETTINGS = """
			management.endpoints.web.exposure.include=refresh,health,effectiveconfig
			management.endpoint.effectiveconfig.access=unrestricted
			management.endpoint.health.group.trial.include=backend
			liveconf.apply=all
			liveconf.watch.enabled=false
			liveconf.trial.period=1m
			liveconf.trial.health-group=trial
			spring.datasource.url=jdbc:h2:mem:operated;DB_CLOSE_DELAY=-1
			spring.datasource.username=BLUE
			spring.datasource.password=one
			spring.sql.init.schema-locations=file:users.sql
			limits.size=1
			shop.greeting=Hello
			tariff.cents=1
			client.url=https://first
			job.cron=0 0 1 * * *
			spring.mail.host=127.0.0.1
			spring.mail.password=one
			management.health.mail.enabled=false
			spring.data.redis.host=127.0.0.1
			spring.data.redis.port=${redis}
			spring.cache.type=caffeine
			spring.cache.caffeine.spec=maximumSize=1
			management.tracing.sampling.probability=0
			spring.http.serviceclient.stock.base-url=${first}
			spring.security.oauth2.resourceserver.jwt.public-key-location=file:key.pem
			""";

	@Parameter
	boolean liveconf;

	private static Path directory;

	private static Server server;

	private static Process redis;

	private static List<Backend> backends;

	@BeforeParameterizedClassInvocation
	void start(boolean withLiveconf) throws Exception {
		directory = Files.createTempDirectory(Path.of("target"), "operated");
		Files.writeString(directory.resolve("users.sql"), "create user GREEN password 'two' admin");
		Files.writeString(directory.resolve("application.properties"), SETTINGS);
		Files.writeString(directory.resolve("key.pem"), Base64.getEncoder().encodeToString(writeToken().getEncoded()));
		backends = List.of(new Backend("first"), new Backend("second"));
		Files.writeString(Files.createDirectory(directory.resolve("config")).resolve("application.properties"),
				"redis=" + startRedis() + "\nfirst=" + backends.get(0).url() + "\nsecond=" + backends.get(1).url());
		String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
			.filter((entry) -> !new File(entry).getName().startsWith(withLiveconf ? "spring-cloud" : "liveconf"))
			.collect(Collectors.joining(File.pathSeparator));
		server = new Server(OperatedApplication.class, directory,
				(java) -> java.command().set(java.command().indexOf("-cp") + 1, classPath));
	}

	@AfterParameterizedClassInvocation
	void stop() throws InterruptedException {
		server.close();
		redis.destroy();
		backends.forEach(Backend::close);
	}

	@AfterEach
	void undo() throws IOException {
		change("");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			A logger's level | logging.level.operated=debug | level | true
			A value in a JavaBean | limits.size=2 | bean | 2
			A value in a record | shop.greeting=Hi | record | Hi
			A `@Value` | tariff.cents=2 | value | 2
			A client's URL | client.url=https://second | client | second
			A database password | spring.datasource.username=GREEN;spring.datasource.password=two | user | GREEN
			A connection pool's size | spring.datasource.hikari.maximum-pool-size=3 | pool | 3
			The task executor's size | spring.task.execution.pool.core-size=3 | executor | 3
			A `@Scheduled` cron | job.cron=0 0 2 * * * | cron | 0 0 2 * * *
			Tomcat's threads | server.tomcat.threads.max=50 | threads | 50
			A mail password | spring.mail.password=two | mail | two
			A Redis password | spring.data.redis.username=green;spring.data.redis.password=two | redis | two
			An HTTP service's URL | spring.http.serviceclient.stock.base-url=${second} | service | second
			A JWT audience | spring.security.oauth2.resourceserver.jwt.audiences=other | jwt | fails
			The sampling probability | management.tracing.sampling.probability=1 | sampled | true
			Caffeine's spec | spring.cache.caffeine.spec=maximumSize=2 | cache | 2
			A flag in a `@Conditional` | feature.enabled=true | feature | true
			""", quoteCharacter = '"')
	void validChange(String row, String lines, String probe, String wanted) throws IOException {
		String before = state(probe);
		change(lines.replace(';', '\n'));
		assertThat(before).isNotIn(wanted, "fails");
		assertThat(state(probe)).isEqualTo(cell(row).startsWith("Applied") ? wanted : before);
		assertThat(cell(row)).matches("(Applied|Restart).*");
	}

	@Test
	void valueThatBreaksAConstraint() throws IOException {
		change("limits.size=0");
		assertThat(cell("A value that breaks `@Min`"))
			.isEqualTo(state("environment").equals("1") ? "Rejected" : "Enters the `Environment`");
		assertThat(state("environment")).isIn("0", "1");
	}

	@Test
	void valueThatAClientCannotBeBuiltFrom() throws IOException {
		change("client.url=not a URL");
		assertThat(cell("A URL that is none"))
			.isEqualTo(Map.of("first", "Rejected", "fails", "Each call fails").get(state("client")));
	}

	@Test
	void validValueThatBreaksHealth() throws IOException {
		change("client.url=https://harmful");
		String cell = cell("A valid value that breaks health");
		assertThat(cell).matches("Stays|Rolled back.*");
		await().during(Duration.ofSeconds(4))
			.atMost(Duration.ofSeconds(30))
			.until(() -> state("client").equals(cell.equals("Stays") ? "harmful" : "first"));
	}

	private String state(String probe) {
		return server.get("/state").get(probe);
	}

	private void change(String lines) throws IOException {
		Files.writeString(directory.resolve("application.properties"), SETTINGS + lines);
		server.trigger(this.liveconf ? "/actuator/effectiveconfig" : "/actuator/refresh");
	}

	private String cell(String row) throws IOException {
		return Files.readAllLines(Path.of("../../README.md"))
			.stream()
			.filter((line) -> line.startsWith("| " + row + " |"))
			.findFirst()
			.orElseThrow()
			.split("\\|")[this.liveconf ? 3 : 2].strip();
	}

	private static int startRedis() throws IOException {
		int port;
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			port = free.getLocalPort();
		}
		redis = new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", String.valueOf(port), "--save", "",
				"--user", "green", "on", ">two", "+@all")
			.redirectOutput(ProcessBuilder.Redirect.DISCARD)
			.start();
		return port;
	}

	private static PublicKey writeToken() throws Exception {
		RSAKey key = new RSAKeyGenerator(2048).generate();
		SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.RS256),
				new JWTClaimsSet.Builder().subject("user").audience("shop").build());
		token.sign(new RSASSASigner(key));
		Files.writeString(directory.resolve("token"), token.serialize());
		return key.toPublicKey();
	}

}
