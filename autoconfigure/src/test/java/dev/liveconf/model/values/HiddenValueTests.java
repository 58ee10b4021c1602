package dev.liveconf.model.values;

import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

import static org.assertj.core.api.Assertions.assertThat;

class HiddenValueTests {

	private static final String SPREADING = "app.name=%s\napp.routing-key=${app.name}.events\napp.log=${app.name}.log\napp.ttl=${CACHE_SECRET_KEY_TTL:2}\n";

	@RegisterExtension
	final TestApp app = new TestApp().with(Config.class);

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			properties | db.password-old=
			properties | mq.address=me:pw@
			properties | pin=
			properties | bank.code=
			properties | bank.cdoe=
			properties | bank.login.number=
			properties | bank.card.number=
			env        | API_KEY_STRIPE=
			env        | PRIVATE_KEY_BASE64=
			""")
	void hidesAValueInChangesAndCommands(String extension, String start) {
		ReloadResult result = this.app.start().write("application." + extension, start + "canary").reload();
		assertThat(result.changes()).extracting(ConfigChange::to).containsExactly("******");
		if (!start.matches("bank.(login|card).*")) {
			assertThat(Commands.run(this.app, "show").out()).contains("******").doesNotContain("canary");
		}
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "db.password-old=", "mq.address=me:pw@", "pin=", "bank.login.number=", "bank.card.number=" })
	void fingerprintStillCountsWhatIsNewlyHidden(String start) {
		assertThat(fingerprintsOf(start + "one")).doesNotContainAnyElementsOf(fingerprintsOf(start + "two"));
	}

	@Test
	void explainSaysWhyAValueIsHidden() {
		this.app.write("application.properties", SPREADING.formatted("orders") + "pin=1");
		assertThat(explain("app.routing-key")).contains(
				"hidden     because its name is like a secret's. If it is no secret, list it in liveconf.secrets.except");
		assertThat(explain("app.name")).contains("because the secret app.routing-key is built from it");
		assertThat(explain("app.log")).contains("because it is built from app.name, which is secret");
		assertThat(explain("pin")).contains("because it is read as a Secret").doesNotContain("except");
	}

	@ParameterizedTest
	@ValueSource(strings = { "app.routing-key", "app.name" })
	void exceptionShowsAValueAndPutsItInTheFingerprint(String key) {
		assertThat(fingerprintsOf(SPREADING.formatted("orders")))
			.isEqualTo(fingerprintsOf(SPREADING.formatted("billing")));
		String excepted = SPREADING + "liveconf.secrets.except=app.ttl," + key;
		assertThat(fingerprintsOf(excepted.formatted("orders")))
			.doesNotContainAnyElementsOf(fingerprintsOf(excepted.formatted("billing")));
		assertThat(explain("app.log")).startsWith("app.log = billing.log");
		assertThat(explain("app.ttl")).startsWith("app.ttl = 2");
	}

	@Test
	void exceptionRevealsNoOtherKeysSecret() {
		this.app.write("application.properties",
				"liveconf.secrets.except=route-key\ndb.password=canary\nroute-key=${db.password}-x");
		assertThat(explain("route-key")).contains("If db.password is no secret").doesNotContain("canary");
	}

	@Test
	void exceptionRevealsNothingThatIsKnownToBeSecret() {
		this.app.write("application.properties",
				"liveconf.secrets.except=*\nbank.code=canary\ncopy=${bank.code}\nurl=https://me:canary@example.test");
		assertThat(Commands.run(this.app, "show").out()).contains("copy").doesNotContain("canary");
	}

	private String explain(String key) {
		return Commands.run(this.app, "explain", key).out();
	}

	private List<String> fingerprintsOf(String properties) {
		return List.of(this.app.write("application.properties", properties).start().fingerprint(),
				Commands.run(this.app, "fingerprint", "{dir}/application.properties").out());
	}

	@EnableConfigurationProperties(Bank.class)
	static class Config {

		@Value("${pin:0}")
		Secret pin;

	}

	@ConfigurationProperties("bank")
	static class Bank {

		private final Login login = new NumberedLogin();

		private final Card card = new NumberedLogin();

		void setCode(Secret code) {
		}

		Login getLogin() {
			return this.login;
		}

		Card getCard() {
			return this.card;
		}

	}

	interface Card {

	}

	static class Login {

	}

	static class NumberedLogin extends Login implements Card {

		void setNumber(Secret number) {
		}

	}

}
