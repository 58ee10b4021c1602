package dev.liveconf.core.key;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class SpellingTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			timout | timeout | true
			tiemout | timeout | true
			timeoutt | timeout | true
			maxItems | max-items | true
			prt | port | true
			pt | put | false
			hast | port | false
			greetng | greeting | true
			gretng | greeting | false
			conection | connections | true
			conecton | connections | false
			db2 | db1 | false
			""")
	void allowsMoreSlipsInALongerWord(String written, String known, boolean near) {
		assertThat(Spelling.near(written, List.of(known)).contains(known)).isEqualTo(near);
	}

	@Test
	void putsTheNearestFirst() {
		assertThat(Spelling.near("timeouts", List.of("timeoff", "time", "timeoat", "timeout")))
			.containsExactly("timeout", "timeoat");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			pasword | true
			passwrod | true
			password | false
			pasord | false
			""")
	void slipIsExactlyOneEdit(String word, boolean slip) {
		assertThat(Spelling.isSlipFor(word, "password")).isEqualTo(slip);
	}

}
