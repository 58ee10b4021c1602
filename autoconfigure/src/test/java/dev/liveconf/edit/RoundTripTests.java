package dev.liveconf.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

import dev.liveconf.ConfigFiles;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Seeded properties of writing and editing, on awkward values.
 */
class RoundTripTests {

	private static final List<String> PIECES = List.of("a", "b c", " ", "\"", "'", "\n", "\\", " #", " ;", "]", "[x]",
			"=", ": ", "${x}", "$", "ü", "😀", "\t", "true", "007", "1.50", "null", ",", "-");

	private static final List<String> KEYS = List.of("one", "two", "three", "max-size", "on", "x1", "/a.b", "größe");

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(strings = { "toml", "yaml", "json", "properties", "ini", "env", "conf" })
	void writeThenReadGivesTheSameSettings(String extension) {
		Random random = new Random(7);
		for (int round = 0; round < 150; round++) {
			Map<String, String> settings = settings(random, extension);
			assertThat(read(write(settings, extension), extension)).isEqualTo(expected(settings, extension));
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "toml", "yaml", "json", "properties", "ini", "env" })
	void setAndUnsetChangeOnlyTheirKey(String extension) {
		Random random = new Random(8);
		for (int round = 0; round < 100; round++) {
			Map<String, String> settings = settings(random, extension);
			String before = write(settings, extension);
			Path file = this.app.write("a." + extension, before).path("a." + extension);
			String existing = List.copyOf(settings.keySet()).get(random.nextInt(settings.size()));
			String added = KeyPath.parse(existing.replaceFirst("\\[\\d].*", "")).parent().key("added").toString();
			for (String key : List.of(existing, added)) {
				settings.put(key, value(random, extension));
				String old = this.app.read("a." + extension);
				ConfigFiles.set(file, key, settings.get(key));
				String text = this.app.read("a." + extension);
				assertThat(read(text, extension)).as(old).isEqualTo(expected(settings, extension));
				assertThat(linesLost(old, text)).as(old + text).isLessThanOrEqualTo(extension.equals("ini") ? 3 : 1);
			}
			FileEdit.unset(file, added, PropertiesTypes.NONE, null).save();
			settings.remove(added);
			assertThat(read(this.app.read("a." + extension), extension)).isEqualTo(expected(settings, extension));
		}
	}

	private static long linesLost(String before, String after) {
		List<String> lines = new ArrayList<>(after.lines().toList());
		return before.lines().filter((line) -> !lines.remove(line)).count();
	}

	private static Map<String, String> settings(Random random, String extension) {
		Map<String, String> settings = new LinkedHashMap<>();
		table(KeyPath.ROOT, random, extension, settings);
		return settings;
	}

	private static void table(KeyPath path, Random random, String extension, Map<String, String> settings) {
		List<String> keys = new ArrayList<>(extension.equals("env") ? KEYS.subList(0, 6) : KEYS);
		Collections.shuffle(keys, random);
		for (String key : keys.subList(0, 1 + random.nextInt(3))) {
			int kind = (path.depth() > 2) ? 0 : random.nextInt(5);
			for (int i = 0; i < ((kind > 2) ? 2 : 1); i++) {
				KeyPath child = (kind > 2) ? path.key(key).index(i) : path.key(key);
				if (kind == 2 || kind == 4) {
					table(child, random, extension, settings);
				}
				else {
					settings.put(child.toString(), value(random, extension));
				}
			}
		}
	}

	private static String value(Random random, String extension) {
		String value = random.ints(random.nextInt(4), 0, PIECES.size())
			.mapToObj(PIECES::get)
			.collect(Collectors.joining());
		// INI has no escapes, so it holds only one kind of quote, and only tidy lines.
		boolean inexpressible = (value.contains("'") && value.contains("\""))
				|| (value.contains("\n") && !value.matches("\\w+\n\\w+"));
		return (extension.equals("ini") && inexpressible) ? "[x]\ny = 1" : value;
	}

	private static String write(Map<String, String> settings, String extension) {
		List<DocumentEntry> list = settings.entrySet()
			.stream()
			.map((each) -> DocumentEntry.of(KeyPath.parse(each.getKey()), each.getValue()))
			.toList();
		return new ConfigFileWriter(extension, PropertiesTypes.NONE).toText(List.of(Document.of(list)),
				WriteOptions.NONE);
	}

	private static Map<String, String> read(String text, String extension) {
		Map<String, String> values = new HashMap<>();
		Texts.read(extension, text).forEach((name, value) -> values.put(name, value.toString()));
		return values;
	}

	private static Map<String, String> expected(Map<String, String> settings, String extension) {
		Map<String, String> values = new HashMap<>();
		settings.forEach((name, value) -> values.put(extension.equals("env") ? KeyNames.variable(name) : name, value));
		return values;
	}

}
