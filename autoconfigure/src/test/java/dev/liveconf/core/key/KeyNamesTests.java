package dev.liveconf.core.key;

import java.util.List;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class KeyNamesTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			shop.max-items | SHOP_MAXITEMS | shop.maxitems
			shop.hosts[0].name | SHOP_HOSTS_0_NAME | shop.hosts[0].name
			a.zZ09 | A_ZZ09 | a.zz09
			""")
	void variableLeadsBackToItsKey(String key, String variable, String readBack) {
		assertThat(KeyNames.variable(key)).isEqualTo(variable);
		assertThat(KeyNames.variable("my_app", key)).isEqualTo("MY_APP_" + variable);
		assertThat(KeyNames.ofVariable(variable)).hasToString(readBack);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			shop | shop.max-items | true
			shop.maxItems | shop.max_items | true
			*.host | mail.servers[0].host | true
			mail.servers[0] | mail.servers[0].host | true
			shop | shopping | false
			shop.*.x | shop.x | false
			""")
	void patternCoversAKeyInAnySpellingAndAllUnderIt(String pattern, String key, boolean matches) {
		assertThat(KeyPatterns.of(List.of(pattern)).matches(KeyId.of(key))).isEqualTo(matches);
	}

}
