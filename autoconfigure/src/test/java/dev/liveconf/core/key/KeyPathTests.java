package dev.liveconf.core.key;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class KeyPathTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a.b | a.b | 2 | b | a.b
			a[0].b | a[0].b | 3 | b | a
			a[b] | a.b | 2 | b | a.b
			a[b.c][1] | a[b.c][1] | 3 | 1 | a[b.c]
			a[x[y]].z | a[x[y]].z | 3 | z | a[x[y]].z
			a[01] | a.01 | 2 | 01 | a.01
			a[1234567890] | a.1234567890 | 2 | 1234567890 | a.1234567890
			a./api | a[/api] | 2 | /api | a[/api]
			a.-b | a[-b] | 2 | -b | a[-b]
			a.b_c-9 | a.b_c-9 | 2 | b_c-9 | a.b_c-9
			a._ | a[_] | 2 | _ | a[_]
			a..b | [a..b] | 1 | a..b | [a..b]
			a[b]c | [a[b]c] | 1 | a[b]c | [a[b]c]
			a[b | [a[b] | 1 | a[b | [a[b]
			""")
	void parsesANameIntoSteps(String text, String name, int depth, String lastKey, String outermostList) {
		KeyPath path = KeyPath.parse(text);
		assertThat(path).hasToString(name);
		assertThat(path.steps()).hasSize(depth);
		assertThat(path.lastKey()).isEqualTo(lastKey);
		assertThat(path.beforeFirstIndex()).hasToString(outermostList);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			shop.maxItems[0] | shop.max-items | true
			shop | shop | true
			shopping | shop | false
			shop | shop.name | false
			""")
	void startsWithAPrefixInAnySpelling(String path, String prefix, boolean expected) {
		assertThat(KeyPath.parse(path).startsWith(KeyPath.parse(prefix))).isEqualTo(expected);
	}

	@Test
	void stopsOneStepPastTheDepthLimit() {
		assertThat(KeyPath.parse("a.".repeat(500) + "a").depth()).isEqualTo(KeyPath.MAX_DEPTH + 1);
	}

	@Test
	void keepsIndexesAndBracketsWhenItIsMoved() {
		KeyPath moved = KeyPath.parse("to").resolve(KeyPath.parse("a").exactKey("b").index(2).after(1).steps());
		assertThat(moved).hasToString("to[b][2]");
		assertThat(moved.lastIndex()).isEqualTo(2);
		assertThat(moved.parent().endsInIndex()).isFalse();
		assertThat(moved.parent().endsInBrackets()).isTrue();
	}

}
