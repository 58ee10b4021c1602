package dev.liveconf.core.text;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.PropertyPlaceholderHelper;

import static org.assertj.core.api.Assertions.assertThat;

class TextTests {

	@ParameterizedTest
	@ValueSource(strings = { "plain", "${a}", "a${b${c}}d", "${unclosed", "$x{y}", "{${a}}", "}${a}{" })
	void escapedTextResolvesToItself(String text) {
		PropertyPlaceholderHelper spring = new PropertyPlaceholderHelper("${", "}", ":", '\\', false);
		assertThat(spring.replacePlaceholders(PlaceholderEscapes.escape(text), (key) -> "resolved")).isEqualTo(text);
	}

	@ParameterizedTest
	@ValueSource(strings = { "\n", "\r\n", "\r" })
	void linesAreFoundAndAddedWithAnyLineEnd(String end) {
		String text = "a" + end + " \tb\u00A0 " + end + "c";
		int second = 1 + end.length();
		assertThat(TextOffsets.nextLine(text, 0)).isEqualTo(second);
		assertThat(TextOffsets.startOfLine(text, second + 3)).isEqualTo(second);
		assertThat(text.substring(TextOffsets.skipSpaces(text, second),
				TextOffsets.trimEnd(text, second, TextOffsets.endOfLine(text, second))))
			.isEqualTo("b");
		assertThat(TextEdits.insertLines(text, second, "x")).startsWith("a" + end + "x" + end + " ");
		assertThat(TextEdits.insertLines(text, text.length(), "x")).endsWith("c" + end + "x");
		assertThat(TextEdits.insertLines(text, 0, "x")).startsWith("x" + end + "a");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			10 | \\n
			13 | \\r
			9 | \\t
			27 | \\u001b
			8232 | \\u2028
			8234 | \\u202a
			8238 | \\u202e
			8294 | \\u2066
			8297 | \\u2069
			235 | ë
			""")
	void characterThatCouldForgeALogLineIsEscaped(int character, String shown) {
		assertThat(Printable.of(Character.toString(character))).isEqualTo(shown);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			1.10 | 1.10
			1.1 | 1.1
			11e-1 | 11e-1
			1e-9999 | 1.1
			one | 1.1
			""")
	void numberKeepsItsTextUnlessThatIsUnusable(String written, String text) {
		Number number = WrittenNumber.of(written, 1.1);
		assertThat(number).hasToString(text);
		assertThat(WrittenNumber.plain(number)).isEqualTo(1.1);
	}

}
