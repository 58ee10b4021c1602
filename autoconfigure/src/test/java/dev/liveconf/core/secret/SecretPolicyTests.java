package dev.liveconf.core.secret;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class SecretPolicyTests {

	@ParameterizedTest
	@ValueSource(strings = { "db.password", "db.Passwd", "db.pass", "app.apiKey", "app.api_key", "app.client-secret",
			"app.access-token", "app.credentials.user", "app.secrets.x", "app.api-keys[0]", "app.password2",
			"app.secret-key-base", "app.headers[Authorization]", "aws.secret.access.key" })
	void secretNames(String key) {
		assertThat(SecretPolicy.isSecretName(key, KeyId.of(key), SecretScope.FINGERPRINT)).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "app.keyboard", "app.keyboard.layout", "app.monkey", "app.max-tokens", "app.token-ttl",
			"server.ssl.key-store", "app.secretary", "app.bypass", "logging.level.com.acme.token", "oauth.token-uri",
			"jwt.token.issuer", "app.password-min-length", "app.apiKeyHeader", "app.seats-taken", "app.key-prefix",
			"app.passport", "llm.max-token-budget", "logging.level.com.acme.salt" })
	void ordinaryNames(String key) {
		assertThat(SecretPolicy.isSecretName(key, KeyId.of(key), SecretScope.OUTPUT)).isFalse();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', value = { "postgres://me:pw@db/x|true", "redis://:pw@db|true",
			"postgres://me:p/w@db|true", "r2dbc:postgresql://me:pw@db|true", "https://tok@git.example.test/r|true",
			"jdbc:mysql://db/x?user=a&password=pw|true", "Server=db;Pwd=pw;|true", "jdbc:oracle:thin:me/pw@db|true",
			"https://x/?api_key=1|true", "AccountName=a;AccountKey=k|true", "https://example.test:8080/a?b=c|false",
			"me@example.test|false", "ssh://git@example.test/r|false", "https://example.test:8080/users/@me|false" })
	void credentialsInValues(String value, boolean expected) {
		assertThat(SecretPolicy.holdsSecrets(value, SecretScope.FINGERPRINT)).isEqualTo(expected);
	}

	@Test
	void secretHidesItselfAndComparesByValue() {
		assertThat(Secret.of("a")).isEqualTo(Secret.of("a"))
			.isNotEqualTo(Secret.of("b"))
			.hasToString("******")
			.extracting(Secret::reveal)
			.isEqualTo("a");
	}

	@ParameterizedTest
	@ValueSource(strings = { "vault.role.secret-id", "pay.secretKeySandbox", "db.password_previous", "relay.smtp-pass",
			"hash.salt", "chat.webhook-url", "registry.basic.auth.user.info", "jwt.token.old", "db.pasword",
			"db.passwrod", "app.client-secert", "app.api-kye", "app.access-toekn", "ssl.storepass", "ai.api-key.openai",
			"vpn.psk" })
	void namesThatAreHiddenButCounted(String key) {
		assertThat(SecretPolicy.isSecretName(key, KeyId.of(key), SecretScope.OUTPUT)).isTrue();
		assertThat(SecretPolicy.isSecretName(key, KeyId.of(key), SecretScope.FINGERPRINT)).isFalse();
	}

	@ParameterizedTest
	@ValueSource(strings = { "me:canary@mq.example.test:5672", "a.example.test,me:canary@b",
			"-----BEGIN EC PRIVATE KEY-----\ncanary", "Bearer canary", "X-Auth: bearer canary", "Basic Y2canary=",
			"Authorization=Token canary", "{\"user\": \"a\", \"password\" : \"canary\"}",
			"{\"db\": {\"client_secret\": \"canary\"}}", "https://hooks.example.test/services/canary",
			"https://chat.example.test/api/webhooks/1234567890/canary",
			"liveconf:https://fn.example.test/a.toml?code=canary[mount=a]", "eyJhbGciOiJIUzI1.eyJzdWIi.canary",
			"ghp_0123456789canary", "jdbc:sqlserver://db;user=a;pass=canary", "tool --password canary",
			"<password>canary</password>", "rediz://canary@cache.example.test:6379", "valkey://canary@[::1]",
			"redis-sentinel://canary@a.example.test,b.example.test", "htps://canary@git.example.test",
			"REDIS_SENTINEL://canary@a.example.test" })
	void textsThatAreHiddenButCounted(String text) {
		assertThat(Redactor.CREDENTIALS_ONLY.redact("failed with: " + text)).doesNotContain("canary");
		assertThat(SecretPolicy.holdsSecrets(text, SecretScope.OUTPUT)).isTrue();
		assertThat(SecretPolicy.holdsSecrets(text, SecretScope.FINGERPRINT)).isFalse();
	}

	@ParameterizedTest
	@ValueSource(strings = { "mailto:me@example.test", "nginx:1.27@sha256:abc", "jdbc:oracle:thin:@db:1521/x",
			"Basic plan", "Bearer token is missing", "{\"user\": \"a\"}", "-----BEGIN PUBLIC KEY-----\nabc",
			"https://example.test/webhooks/stripe", "Shop <me@example.test>", "0 30 2 * * *",
			"https://example.test/c?code=US", "ssh://git@example.test/r", "git+ssh://git@example.test/r",
			"jdbc:postgresql://shop@db/x", "mongodb+srv://shop@db", "abfss://files@account.example.test",
			"r2dbc:postgresql://shop@db/x", "git://git@example.test/r", "clickhouse://default@db/x",
			"docker://nginx@sha256:abc", "hdfs://me@files", "shop://open?mail=me@example.test" })
	void ordinaryTexts(String text) {
		assertThat(SecretPolicy.holdsSecrets(text, SecretScope.OUTPUT)).isFalse();
	}

}
