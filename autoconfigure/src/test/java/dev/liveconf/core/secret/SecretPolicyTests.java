package dev.liveconf.core.secret;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyNames;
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
		assertThat(SecretPolicy.DEFAULT.isSecretKey(KeyNames.id(key))).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "app.keyboard", "app.keyboard.layout", "app.monkey", "app.max-tokens", "app.token-ttl",
			"server.ssl.key-store", "app.secretary", "app.bypass", "logging.level.com.acme.token" })
	void ordinaryNames(String key) {
		assertThat(SecretPolicy.DEFAULT.isSecretKey(KeyNames.id(key))).isFalse();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			value = { "postgres://me:pw@db/x|true", "redis://:pw@db|true", "postgres://me:p/w@db|true",
					"https://tok@git.example.test/r|true", "jdbc:mysql://db/x?user=a&password=pw|true",
					"Server=db;Pwd=pw;|true", "jdbc:oracle:thin:me/pw@db|true", "https://x/?api_key=1|true",
					"AccountName=a;AccountKey=k|true", "https://example.test:8080/a?b=c|false", "me@example.test|false",
					"ssh://git@example.test/r|false", "https://example.test:8080/users/@me|false" })
	void credentialsInValues(String value, boolean expected) {
		assertThat(SecretPolicy.holdsCredentials(value)).isEqualTo(expected);
	}

	@Test
	void secretHidesItselfAndComparesByValue() {
		assertThat(Secret.of("a")).isEqualTo(Secret.of("a"))
			.isNotEqualTo(Secret.of("b"))
			.hasToString("******")
			.extracting(Secret::reveal)
			.isEqualTo("a");
	}

}
