package dev.liveconf.model.values;

import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class FormerSecretTests {

	@Test
	void busyKeyKeepsItsFirstAndLatestValuesAndPushesOutNoOther() {
		SecretValues secrets = secretsOf("db.password=first", "api.token=t0");
		for (int edit = 1; edit <= 100; edit++) {
			SecretValues next = secretsOf("db.password=" + ((edit < 3) ? "second" : "third"), "api.token=t" + edit);
			next.inherit(secrets);
			secrets = next;
		}
		assertThat(secrets.texts()).contains("first", "second", "third", "t0", "t68", "t99", "t100")
			.doesNotContain("t1", "t67");
	}

	@Test
	void manyBusyKeysEachKeepTheirFirstAndLatest() {
		SecretValues secrets = tenants(0);
		for (int edit = 1; edit <= 40; edit++) {
			SecretValues next = tenants(edit);
			next.inherit(secrets);
			secrets = next;
		}
		assertThat(secrets.texts()).contains("0-0", "0-39", "49-0", "49-39");
	}

	private static SecretValues tenants(int edit) {
		return secretsOf(IntStream.range(0, 50)
			.mapToObj((tenant) -> "t" + tenant + ".token=" + tenant + "-" + edit)
			.toArray(String[]::new));
	}

	private static SecretValues secretsOf(String... lines) {
		return Values.of(String.join(" ", lines)).secrets();
	}

}
