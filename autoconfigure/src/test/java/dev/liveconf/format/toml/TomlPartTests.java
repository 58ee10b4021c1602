package dev.liveconf.format.toml;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;

import static org.assertj.core.api.Assertions.assertThat;

class TomlPartTests {

	private static final List<String> LINES = List.of("[%s]", "[%s]", "[%s]", "[[%s]]", "[[%s]]", "  [%s]", "%s = 1",
			"%s = 1", "%s = {}", "%s = { a.b = 1 }", "%s = []", "%s = [{ a = 1 }]", "%s = [\n[1]\n]",
			"%s = '''\n[a]\n'''", "# %s\n#\n\n#\n#\n#");

	@Test
	void partsGiveTheTreeOfTheWholeOrGiveUp() {
		Random random = new Random(19);
		int joined = 0;
		for (int i = 0; i < 5000; i++) {
			String text = IntStream.range(0, 2 + random.nextInt(6))
				.mapToObj((line) -> LINES.get(random.nextInt(LINES.size())).formatted(key(random)) + "\n")
				.collect(Collectors.joining());
			ConfigNode.Table tree = reader(text).readInParts(1);
			if (tree != null) {
				assertThat(Toml.parse(text).errors()).as(text).isEmpty();
				assertThat(tree).as(text).hasToString(reader(text).readWhole().toString());
				joined += (TomlPart.cut(text, 1).size() > 1) ? 1 : 0;
			}
		}
		assertThat(joined).as("texts joined from several parts").isGreaterThan(400);
	}

	private static String key(Random random) {
		return random.ints(1 + random.nextInt(3), 0, 3)
			.mapToObj(List.of("a", "b", "'b'")::get)
			.collect(Collectors.joining("."));
	}

	@ParameterizedTest
	@ValueSource(strings = { "[group%d]\nsize = 1\n", "[app.group%d]\r\nsize = 1\r\n",
			"[[app.routes]]\nid = %d\n[app.routes.in]\nsize = 1\n[app.routes.out]\nsize = 1\n" })
	void usualLayoutsAreReadInParts(String section) {
		String text = "[app]\nname = 'x'\n" + repeat(section, 100);
		assertThat(TomlPart.cut(text, 200)).hasSizeGreaterThan(8);
		assertThat(reader(text).readInParts(200)).hasToString(reader(text).readWhole().toString());
	}

	@Test
	void largeFileMayGoBackIntoAnEarlierTable() {
		assertThat(Texts.read("toml", "[app.mail]\nport = 25\n" + filler() + "[app]\nname = 'x'\n")).hasSize(4002)
			.containsEntry("app.mail.port", 25)
			.containsEntry("app.name", "x");
	}

	@Test
	void tableThatIsDefinedAgainFarBelowIsRefused() {
		assertThat(Texts.refusal("toml", "[app]\n" + filler() + "[app]\n"))
			.isEqualTo("a.toml:8002:1: invalid TOML: app previously defined at line 1, column 1");
	}

	private static String filler() {
		return repeat("[group%d]\nsize = 1\n", 4000);
	}

	private static String repeat(String section, int times) {
		return IntStream.range(0, times).mapToObj(section::formatted).collect(Collectors.joining());
	}

	private static TomlReader reader(String text) {
		return new TomlReader(FormatInputs.of(Texts.file("toml", text.getBytes(StandardCharsets.UTF_8))));
	}

}
