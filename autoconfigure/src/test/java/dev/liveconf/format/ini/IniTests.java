package dev.liveconf.format.ini;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;

import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class IniTests {

	static Stream<Arguments> readings() {
		return Stream.of(
				arguments("top = 1\n[a.b]\nk: v\n[a \"b\"]\nj = 0042",
						Map.of("top", "1", "a.b.k", "v", "a.b.j", "0042")),
				arguments("dsn = host=db;mode=ro\nphrase = 50%#off\ndir = D:\\new\\temp\\\nnext = #fff",
						Map.of("dsn", "host=db;mode=ro", "phrase", "50%#off", "dir", "D:\\new\\temp\\", "next",
								"#fff")),
				arguments("; c\n# c\na = 1 ; c\nb = 2 # c\nc = ; c\nd = 3 #4",
						Map.of("a", "1", "b", "2", "c", "", "d", "3 #4")),
				arguments("a = \"x ; y\" ; c\nb = ' z '\nc = \"p\" and \"q\"\nd = it's",
						Map.of("a", "x ; y", "b", " z ", "c", "\"p\" and \"q\"", "d", "it's")),
				arguments("a = one\n  two\n\n  ; c\n  http://x/y\nb = 1",
						Map.of("a", "one\ntwo\n\nhttp://x/y", "b", "1")),
				arguments("scripts =\n    a = b:c\n    d = e:f", Map.of("scripts", "a = b:c\nd = e:f")),
				arguments("[s]\n\tk[] = a\n\tk[] = b\n\tj[0] = c\n\tskip-networking",
						Map.of("s.k[0]", "a", "s.k[1]", "b", "s.j[0]", "c", "s.skip-networking", "true")),
				arguments("[mail function]\nmax  connections = 5\ngröße = 1",
						Map.of("mail-function.max-connections", "5", "mail-function[größe]", "1")),
				arguments("[remote \"a.b/c\"]\nurl = x\n[m]\n[/a:b] = y",
						Map.of("remote[a.b/c].url", "x", "m[/a:b]", "y")),
				arguments("[a]\nmaxSize = 2\n[DEFAULT]\nmax size = 1\n[b]",
						Map.of("max-size", "1", "a.maxSize", "2", "b.max-size", "1")));
	}

	@ParameterizedTest
	@MethodSource("readings")
	void readsTheDialect(String text, Map<String, Object> expected) {
		assertThat(Texts.read("ini", text)).isEqualTo(expected);
	}

	static Stream<Arguments> refusals() {
		return Stream.of(arguments("[s]\nk = 1\n[t]\n[s]\nk = 2", "5:5: k is set twice, on lines 2 and 5"),
				arguments("a.b = 1\n[a]\nb = 2", "3:5: a.b is set twice, on lines 1 and 3"),
				arguments("a = 1\n  b = 2", "2:3: this line could be a new key, or more of the value above it"),
				arguments("[s\nk = 1", "1:1: the section header is not closed"),
				arguments("[s] x", "1:5: there is text after the section header"),
				arguments("[]", "1:1: the section has no valid name"),
				arguments("[] ; none", "1:1: the section has no valid name"),
				arguments("= 1", "1:1: the line has no key"),
				arguments("lg = \"log \\\"%h # %s\\\"\"", "1:6: a backslash does not escape a quote here"),
				arguments("two words", "1:1: expected key = value"),
				arguments("!includedir /etc/mysql/conf.d/", "1:1: !include and !includedir are not followed"));
	}

	@ParameterizedTest
	@MethodSource("refusals")
	void refusesWhatItWouldHaveToGuess(String text, String expected) {
		assertThat(Texts.refusal("ini", text)).isEqualTo("a.ini:" + expected);
	}

	@Test
	void duplicateKeyPointsToTheListForm() {
		assertThat(Texts.problem("ini", "k = 1\nk = 2".getBytes(StandardCharsets.UTF_8)).hint()).isEqualTo(
				"For a list, write k[] on each line. Or import the file with liveconf:, and [repeated=list] or [repeated=last] after its name.");
	}

	@ParameterizedTest
	@ValueSource(strings = { "k = one \\\ntwo", "k = one\\\ntwo words", "k = run \\\n--level=2" })
	void refusesALineThatABackslashMayHaveJoined(String text) {
		assertThat(Texts.refusal("ini", text)).isEqualTo(
				"a.ini:2:1: this line could be a new key, or more of the value above it, which ends in a backslash");
	}

	@Test
	void pathThatEndsInABackslashStays() {
		assertThat(Texts.read("ini", "dir = D:\\new\\\nquiet\nsep = \\\nk = a \\\n\nflag"))
			.isEqualTo(Map.of("dir", "D:\\new\\", "sep", "\\", "k", "a \\", "flag", "true", "quiet", "true"));
	}

}
