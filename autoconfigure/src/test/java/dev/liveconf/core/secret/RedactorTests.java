package dev.liveconf.core.secret;

import java.sql.SQLException;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class RedactorTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			1           | Connection to 127.0.0.1:5432 refused   | Connection to 127.0.0.1:5432 refused
			sa          | No such message                        | No such message
			1           | No driver for x://app:1@127.0.0.1/db   | No driver for x://app:******@127.0.0.1/db
			other       | No driver for x://db1/a?password=1     | No driver for x://db1/a?password=******
			hunter2-xyz | Refused: myhunter2-xyz!                | Refused: my******!
			""")
	void masksOnlyWhatIsTheSecret(String secret, String message, String redacted) {
		assertThat(new Redactor(List.of(secret)).redact(message)).isEqualTo(redacted);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			password | Access denied (using password: YES)
			password | invalid username-password pair
			root     | Access denied for user root
			swordfish | Cannot run: mysqldump -pswordfish shop
			1        | Expected 1 row
			4321     | For input string: 4321.
			other    | x://app:app@db refuses app
			""")
	void leavesAMessageOutWhereAMaskWouldGiveTheSecretAway(String secret, String message) {
		Redactor redactor = new Redactor(List.of(secret));
		assertThat(redactor.reason(new SQLException(message))).isEqualTo("SQLException " + Redactor.LEFT_OUT);
		assertThat(redactor.redact(new SQLException(message)))
			.hasMessage("java.sql.SQLException: " + Redactor.LEFT_OUT);
	}

	@Test
	void leavesAnOrdinaryValueAloneThatEqualsACommonSecret() {
		assertThat(new Redactor(List.of("1")).mask("max-items = 1")).isEqualTo("max-items = 1");
	}

}
