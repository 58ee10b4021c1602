package dev.liveconf.model.check;

import java.util.List;

import dev.liveconf.ReloadResult;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

class SiteCheckTests {

	private static final String PREFIX = SiteCheckTests.class.getName() + "$";

	private static final String VALID = "paging.size=20\nmail.from=a\njob.cron=-\njob.delay=1h\njob.zone=UTC\n";

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					paging.size=20 | paging.size=2O | application.properties:1:13: paging.size needs a whole number, but is "2O"
					mail.from=a | mail.from=${nobody} | application.properties:2:11: mail.from refers to ${nobody}, which is not set
					job.cron=- | job.cron=every day | application.properties:3:10: job.cron needs a cron expression such as "0 30 2 * * *", or "-", but is "every day"
					job.cron=- | job.cron= | application.properties:3:10: job.cron needs a cron expression such as "0 30 2 * * *", or "-", but is ""
					job.delay=1h | job.delay=0 | application.properties:4:11: job.delay needs a positive duration such as 30s, but is 0
					job.zone=UTC | job.zone=Mars | application.properties:5:10: job.zone needs a time zone such as Europe/Berlin, but is "Mars"
					mail.from=a | mail.to=a | mail.from is required by Mailer.from, but is not set
					""")
	void valueThatASiteCannotUseIsRejectedAndFoundByCheck(String before, String after, String problem) {
		this.app.write("application.properties", VALID).with(Sites.class).start();
		ReloadResult result = this.app.write("application.properties", VALID.replace(before, after)).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.problems(result)).singleElement()
			.extracting((text) -> text.replace(PREFIX, ""))
			.asString()
			.endsWith(problem)
			.startsWith("application.properties");
		Commands.Result checked = Commands.run(this.app, "check");
		assertThat(checked.code()).isEqualTo(1);
		assertThat(checked.out().replace(PREFIX, "")).contains("1 problem", problem);
	}

	@Test
	void expressionsAndConversionsWithEffectsAreNotEvaluated() {
		Effects.calls = 0;
		this.app.write("application.properties", "effect=1").with(Effects.class).start();
		assertThat(this.app.write("application.properties", "effect=nonsense").reload().problems()).isEmpty();
		assertThat(Commands.run(this.app, "check").out()).isEqualTo("The configuration is valid.\n");
		assertThat(Effects.calls).isZero();
	}

	@Test
	void schedulesAndJoinedValuesBlameTheEditedKey() {
		this.app.write("application.properties", "a=1\nb=2\nevery=1h").with(Joined.class).start();
		assertThat(
				this.app.problems(this.app.write("application.properties", "a=1\nb=x\nevery=1h\nat=@daily").reload()))
			.map((text) -> text.replace(PREFIX, ""))
			.containsExactly(
					"application.properties:2:3: b gives a value that cannot be used: Joined.number needs a whole number",
					"application.properties:4:4: at gives a value that cannot be used: Joined.run needs only one of a cron expression, a delay and a rate");
	}

	@Test
	void secretIsNotQuoted() {
		this.app.write("application.properties", VALID)
			.with(Sites.class)
			.start("--liveconf.secrets.patterns=paging.size");
		assertThat(this.app.write("application.properties", VALID.replace("20", "canary")).reload().problems())
			.singleElement()
			.asString()
			.contains("but is ******")
			.doesNotContain("canary");
	}

	@Test
	void keyThatAPlaceholderConfigurerSuppliesIsNoErrorForCheck() {
		this.app.write("application.properties", VALID.replace("mail.from=a", ""))
			.with(Sites.class, Configurer.class)
			.start();
		assertThat(Commands.run(this.app, "check", "--strict").code()).isZero();
	}

	@Test
	void rejectionPutsErrorsFirstAndRepeatsNoOldWarning() {
		this.app.shop("greting = 'a'").start();
		assertThat(this.app.problems(this.app.shop("greting = 'a'", "timout = '1s'", "max-items = 'x'").reload()))
			.containsExactly("application.toml:4:13: shop.max-items needs a whole number, but is \"x\"",
					"application.toml:3:10: shop.timout is not a known key");
	}

	@Test
	void keysOfBeansThatAreOffAreKnown() {
		this.app.shop("audit.days = 3", "beta = true", "beta-limit = 2", "prod.replicas = 2", "prod.zone = 1")
			.with(Shop.Enabled.class, Off.class)
			.start("--liveconf.strict=true");
		assertThat(this.app.problems(this.app.shop("audit.weeks = 3").reload()))
			.containsExactly("application.toml:2:15: shop.audit.weeks is not a known key");
	}

	@Test
	void strictCheckAgreesWithAStartOnKeysThatCodeReads() {
		this.app.shop("asked = 1", "bound.days = 1", "limit-eu = 1", "hidden = 1", "spel = 1")
			.with(Shop.Enabled.class, Asking.class)
			.start("--liveconf.strict=true");
		Commands.Result valid = Commands.run(this.app, "check", "--strict", "--all-profiles");
		assertThat(valid.code()).as(valid.out()).isZero();
		assertThat(valid.out()).doesNotContain("shop.asked");
		this.app.shop("greting = 'Hi'");
		assertThat(this.app.failure("--liveconf.strict=true")).contains("shop.greting is not a known key");
		assertThat(Commands.run(this.app, "check", "--strict").code()).isEqualTo(1);
	}

	@Test
	void eachProfileIsCheckedWithItsOwnBeans() {
		this.app.shop("prod.replicas = 'two'").with(Shop.Enabled.class, Off.class).start();
		assertThat(Commands.run(this.app, "check", "--strict").code()).isZero();
		assertThat(Commands.run(this.app, "check", "--strict", "--all-profiles").out()).contains("1 problem",
				"application.toml:2:17: shop.prod.replicas needs a whole number, but is \"two\" (with profile prod,eu)");
		assertThat(this.app.failure("--spring.profiles.active=prod,eu"))
			.contains("shop.prod.replicas needs a whole number");
	}

	@Test
	void namedGroupOfARegularExpressionIsNoPlaceholder() {
		this.app.write("application.properties", "filters[0]=RewritePath=/a/(?<rest>.*), /${rest}")
			.start("--liveconf.strict=true");
		assertThat(this.app.reload().problems()).isEmpty();
	}

	@Test
	void commandsSayWhenThereIsNoTypeAndTakeDefaultsFromMetadata() {
		this.app.with(Server.class);
		assertThat(Commands.run(this.app, "options").out())
			.startsWith("This application has no @ConfigurationProperties type of its own.");
		assertThat(Commands.run(this.app, "schema").err()).startsWith("This application has no");
		assertThat(Commands.run(this.app, "explain", "server.port").out()).contains("default    8080");
	}

	@EnableConfigurationProperties(org.springframework.boot.web.server.autoconfigure.ServerProperties.class)
	static class Server {

	}

	@EnableScheduling
	@Import({ Paging.class, Mailer.class })
	static class Sites {

		@Scheduled(cron = "${job.cron}", zone = "${job.zone}")
		void nightly() {
		}

		@Scheduled(fixedDelayString = "${job.delay}")
		void often() {
		}

	}

	@EnableScheduling
	static class Joined {

		@Value("${a}${b}")
		int number;

		@Scheduled(cron = "${at:}", fixedDelayString = "${every:}")
		void run() {
		}

	}

	@Scope("prototype")
	record Paging(@Value("${paging.size}") int size) {
	}

	record Mailer(@Value("${mail.from}") String from) {
	}

	static class Configurer {

		@Bean
		static PropertySourcesPlaceholderConfigurer configurer() {
			PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
			configurer
				.setProperties(StringUtils.splitArrayElementsIntoProperties(new String[] { "mail.from=local" }, "="));
			return configurer;
		}

	}

	@Scope("prototype")
	static class Effects {

		static int calls;

		@Value("#{T(dev.liveconf.model.check.SiteCheckTests.Effects).calls++ + '${effect}'.length()}")
		int evaluated;

		@Value("${effect}")
		Counted converted;

		public record Counted(String text) {

			public Counted {
				calls++;
			}

		}

	}

	@Import({ Beta.class, Production.class })
	static class Off {

		@Bean
		@ConditionalOnProperty("never")
		@ConfigurationProperties("shop.audit")
		Audit audit() {
			return new Audit();
		}

	}

	public static class Audit {

		public void setDays(int days) {
		}

	}

	@Profile("beta")
	@ConditionalOnBooleanProperty("shop.beta")
	record Beta(@Value("${shop.beta-limit:1}") int limit) {
	}

	@Profile("prod & eu")
	@EnableConfigurationProperties(Production.Replicas.class)
	static class Production {

		Production(Environment environment) {
			environment.getProperty("shop.prod.zone");
		}

		@ConfigurationProperties("shop.prod")
		record Replicas(int replicas) {
		}

	}

	static class Hidden {

		@Value("${shop.hidden:}#{environment['shop.spel']}")
		String text;

	}

	static class Asking {

		@Bean
		Object hidden() {
			return new Hidden();
		}

		@Bean
		List<Object> asking(Environment environment) {
			String region = environment.getProperty("region", "eu");
			return List.of(environment.getProperty("shop.asked", ""),
					environment.getProperty("shop.limit-" + region, ""),
					Binder.get(environment).bindOrCreate("shop.bound", Audit.class));
		}

	}

}
