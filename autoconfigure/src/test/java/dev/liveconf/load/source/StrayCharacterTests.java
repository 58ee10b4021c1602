package dev.liveconf.load.source;

import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class StrayCharacterTests {

	@Test
	void namesTheCharacterThatAnErrorPointsAt() {
		assertThat(Texts.refusal("toml", "name =\u00A0\"a\"")).endsWith("here is a no-break space (U+00A0)");
		assertThat(Texts.refusal("toml", "name = \u201Ca\u201D"))
			.endsWith("here is a left double quotation mark (U+201C)");
		assertThat(Texts.refusal("json", "{\u200B\"a\": 1}")).endsWith("here is a zero width space (U+200B)");
		assertThat(Texts.refusal("json", "{\"a\":\u00A01}")).endsWith("here is a no-break space (U+00A0)");
		assertThat(Texts.refusal("env", "A\u2013B=1")).endsWith("here is an en dash (U+2013)");
	}

	@ParameterizedTest
	@ValueSource(strings = { "toml", "json", "ini", "env", "conf", "yaml" })
	void namesAMarkdownFence(String extension) {
		assertThat(Texts.refusal(extension, "```" + extension + "\na = 1\n```\n"))
			.isEqualTo("a." + extension + ":1:1: this line is a Markdown code fence (```)");
	}

}
