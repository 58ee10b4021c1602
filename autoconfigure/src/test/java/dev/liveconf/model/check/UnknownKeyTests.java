package dev.liveconf.model.check;

import java.util.List;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadResult;
import dev.liveconf.reload.environment.ConfigInspector;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.DeprecatedConfigurationProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

@ExtendWith(OutputCaptureExtension.class)
class UnknownKeyTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					toml|server.prot = 1|server.prot is not a known key|Did you mean server.port?
					toml|shop.timout = '1s'|shop.timout is not a known key|Did you mean shop.timeout?
					toml|sevrer.port = 1|sevrer.port is not a known key|Did you mean server.port?
					toml|shpo.mail.host = 'x'|shpo.mail.host is not a known key|Did you mean shop.mail.host?
					toml|loging.level.a = 'info'|loging.level.a is not a known key|Did you mean logging.level.a?
					toml|"server.port" = 1|[server.port] is not a known key|Quotes make a key with dots one word. Write it without them.
					toml|shop = {max-items = 1, maxItems = 2}|shop[maxItems] is not a known key|It is another spelling of shop.max-items, which is set too and wins. Remove one of them.
					yaml|shop.backups: [{host: a, prot: 1}]|shop.backups[0].prot is not a known key|Did you mean shop.backups[0].port?
					properties|shop.colour=red|shop.colour is not a known key|
					env|SHOP_TIMOUT=1s|SHOP_TIMOUT is not a known key|Did you mean SHOP_TIMEOUT?
					ini|server.max-http-header-size = 1KB|server.max-http-header-size is no longer supported|Use server.max-http-request-header-size instead.
					ini|old.name = x|old.name is deprecated|Use shop.greeting instead.
					""")
	void namesTheMistakeAndWhatWasMeant(String extension, String text, String message, String hint) {
		ReloadResult result = this.app.with(Shop.Enabled.class, Users.class)
			.start()
			.write("application." + extension, text)
			.reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.problems()).extracting(ConfigProblem::severity, ConfigProblem::message, ConfigProblem::hint)
			.containsExactly(tuple(ConfigProblem.Severity.WARNING, message, hint));
	}

	@Test
	void strictRefusesAtStartupAndOnReloadUnlessIgnored() {
		assertThat(this.app.shop("timout = '1s'").failure("--liveconf.strict=true")).isEqualTo("""
				Invalid configuration: 1 problem.

				application.toml:2:10: shop.timout is not a known key
				    2 | timout = ******
				      |          ^
				    Hint: Did you mean shop.timeout?""");
		this.app.start("--liveconf.strict=true", "--liveconf.ignore=shop.timout");
		assertThat(this.app.shop("other = 1").reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void warningIsLoggedOnce(CapturedOutput output) {
		this.app.shop("timout = '1s'").start().shop("max-items = 2", "timout = '1s'").reload();
		assertThat(output.getOut()).containsOnlyOnce("shop.timout is not a known key");
	}

	@Test
	void keysThatSomethingTakesRaiseNoAlarm() {
		this.app
			.shop("routes.'a.b' = 'x'", "routes.c.d = 'y'", "by-value = 1", "lazyValue = 1", "by-condition = true",
					"by-code = [1, 2]", "part = 'p'", "url = '${shop.part}'", "old.name = 1", "[mine]", "anything = 1",
					"[shop2]", "greeting = 'a sibling'")
			.write("application.ini", "[DEFAULT]\nregion = eu\n[shop]\n[shop.mail]\nhost = mx")
			.write("application.env", "COMPOSE_PROJECT_NAME=x\nSHOP_IMAGE_TAG=1\nSERVER_NAME=${UNSET}")
			.with(Shop.Enabled.class, Users.class)
			.start("--liveconf.strict=true", "--liveconf.ignore=shop.old");
		assertThat(this.app.reload().problems()).isEmpty();
	}

	@Test
	void typicalApplicationHasNoProblem() {
		this.app.write("application.yaml", """
				server:
				  port: 0
				  address: 127.0.0.1
				  shutdown: graceful
				  compression: {enabled: true, mime-types: [text/html]}
				  tomcat.threads.max: 20
				  servlet.session.timeout: 30m
				spring:
				  application.name: typical
				  main: {banner-mode: "off", web-application-type: servlet}
				  threads.virtual.enabled: false
				  datasource:
				    url: jdbc:h2:mem:typical
				    username: sa
				    hikari: {maximum-pool-size: 3, data-source-properties.MODE: PostgreSQL}
				  jpa:
				    open-in-view: false
				    hibernate.ddl-auto: none
				    properties.hibernate.jdbc.batch_size: 20
				  jackson.serialization.indent-output: true
				  security.user: {name: admin, password: "${ADMIN_PASSWORD:x}", roles: [ADMIN]}
				  servlet.multipart.max-file-size: 5MB
				  mvc.problemdetails.enabled: true
				  sql.init.mode: never
				management:
				  endpoints.web.exposure.include: health,info,effectiveconfig
				  endpoint:
				    health: {show-details: always, probes.enabled: true, group.ready.include: db}
				    effectiveconfig.access: unrestricted
				  health.diskspace.enabled: false
				  info.env.enabled: true
				  metrics.tags.application: ${spring.application.name}
				info.app.team: shop
				logging:
				  level.org.hibernate.SQL: info
				  pattern.dateformat: HH:mm
				liveconf: {strict: true, watch.interval: 5s, secrets.patterns: ["*.pin"]}
				""").with(Everything.class).start();
		assertThat(this.app.reload()).extracting(ReloadResult::status, ReloadResult::problems)
			.containsExactly(ReloadResult.Status.UNCHANGED, List.of());
		ConfigInspector inspector = this.app.components().inspector();
		assertThat(inspector.inspect(inspector.configData())).isEmpty();
		ReloadResult result = this.app
			.write("application.yaml",
					this.app.read("application.yaml").replace("size: 3", "size: 4").replace("admin,", "root,"))
			.reload();
		assertThat(result.restartRequired()).containsExactly("spring.datasource.hikari.maximum-pool-size",
				"spring.security.user.name");
	}

	@EnableAutoConfiguration
	static class Everything {

	}

	@ConfigurationProperties("old")
	record Old(@DeprecatedConfigurationProperty(replacement = "shop.greeting") String name) {

	}

	@EnableConfigurationProperties(Old.class)
	static class Users {

		@Value("${shop.by-value:0}")
		int value;

		@Bean
		@Lazy
		Object lazy(@Value("${shop.lazy-value}") int value) {
			return value;
		}

		@Bean
		@ConditionalOnBooleanProperty("shop.by-condition")
		Object conditional(Environment environment) {
			return Binder.get(environment).bind("shop.by-code", int[].class).get();
		}

	}

}
