package dev.liveconf.model.check;

import java.nio.charset.Charset;

import dev.liveconf.ReloadResult;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class EncodingTests {

	private static final String FILE = "application.properties";

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource({ "x-UTF-16LE-BOM, UTF-16", "UTF-16, UTF-16", "UTF-16LE, UTF-16LE" })
	void rejectsPropertiesInUtf16AndItsHintWorks(String saved, String named) {
		ReloadResult result = this.app.start().write(FILE, bytes("shop.greeting=Zoë\n", saved)).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.problems(result)).containsExactly(
				FILE + ": this file is in " + named + ", but Spring Boot reads a properties file as ISO-8859-1");
		assertThat(this.app.failure("--liveconf.strict=true")).contains("[encoding=" + named + "]");
		assertThat(startWith(named).shop().greeting()).isEqualTo("Zoë");
	}

	@Test
	void rejectsAFileThatEndsInZeroBytes() {
		assertThat(this.app.problems(this.app.start().write(FILE, "shop.greeting=Hel\0\0\0").reload()))
			.containsExactly(FILE + ":1:18: a zero byte: this is not a text file");
	}

	@ParameterizedTest
	@CsvSource({ "Zoë, UTF-8, is", "你好世界, GBK, may be", "Привет вам, windows-1251, may be" })
	void warnsOfAValueInAnotherEncodingAndItsHintWorks(String text, String encoding, String verb) {
		ReloadResult result = this.app.start().write(FILE, bytes("shop.greeting=" + text, encoding)).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(this.app.problems(result)).containsExactly(FILE + ":1:15: shop.greeting " + verb + " written in "
				+ encoding + ", but Spring Boot reads a properties file as ISO-8859-1");
		assertThat(this.app.failure("--liveconf.strict=true")).contains("[encoding=" + encoding + "]");
		assertThat(startWith(encoding).shop().greeting()).isEqualTo(text);
	}

	@ParameterizedTest
	@CsvSource({ "'# 你好\nshop.greeting=Zo\\u00eb', UTF-8", "'# 你好世界\nshop.greeting=Zo\\u00eb', GBK",
			"shop.greeting=Zoë, ISO-8859-1" })
	void saysNothingOfCommentsEscapesAndLatin1(String text, String encoding) {
		assertThat(this.app.start().write(FILE, bytes(text, encoding)).reload().problems()).isEmpty();
		assertThat(this.app.shop().greeting()).isEqualTo("Zoë");
	}

	@Test
	void warnsOfACommentThatAByteOrderMarkHasTurnedOn() {
		assertThat(this.app.problems(this.app.start().write(FILE, "\uFEFF#shop.max-items=3").reload())).singleElement()
			.asString()
			.endsWith("shop.max-items is set by a comment, since a byte-order mark stands before that");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			yaml | shop.greeting: 你好世界  | Save the file as UTF-8.
			ini  | shop.greeting= 你好世界  | [encoding=GBK]
			""")
	void namesGbk(String extension, String text, String hint) {
		ReloadResult result = this.app.start().write("application." + extension, bytes(text, "GBK")).reload();
		assertThat(this.app.problems(result))
			.containsExactly("application." + extension + ":1:16: this is not valid UTF-8, and may be GBK");
		assertThat(result.problems().get(0).hint()).endsWith(hint);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					yaml | shop:~  greeting:_Hi~  url: x       | 2:12: invalid YAML: the colon after a key needs a space; here is a no-break space (U+00A0)
					yaml | shop:~  url: x~  greeting:_Hi       | 3:12: invalid YAML: the colon after a key needs a space; here is a no-break space (U+00A0)
					yaml | shop:~  greeting:Hi~  # c~  url: x  | 2:12: invalid YAML: the colon after a key needs a space
					yaml | ```yaml~shop:~  url: x~```           | 1:1: this line is a Markdown code fence (```)
					json | {"shop": {"max-items": NaN}}        | invalid JSON: NaN and Infinity are not JSON numbers, and need double quotes
					json | {"shop": {"max-items": -Infinity}}  | invalid JSON: NaN and Infinity are not JSON numbers, and need double quotes
					""")
	void namesTheCauseOfASyntaxError(String extension, String text, String problem) {
		this.app.start().write("application." + extension, text.replace('~', '\n').replace('_', '\u00A0'));
		assertThat(this.app.problems(this.app.reload())).singleElement().asString().endsWith(problem);
	}

	private TestApp startWith(String encoding) {
		return this.app.start("--liveconf.strict=true",
				"--spring.config.location=file:{dir}/" + FILE + "[encoding=" + encoding + "]");
	}

	private static byte[] bytes(String text, String encoding) {
		return text.getBytes(Charset.forName(encoding));
	}

}
