package dev.liveconf.edit;

import java.nio.file.Path;
import java.util.List;

import dev.liveconf.ConfigException;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * In these tables, {@code ~} stands for a line end.
 */
class EditTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					toml|# top~[a]~maxSize   = 0x10 # why~b='x'|a.max-size|255|# top~[a]~maxSize   = 0xFF # why~b='x'
					toml|[a]~b = 'x' # c~~[z]~y=1~|a.b|8080|[a]~b = '8080' # c~~[z]~y=1~
					toml|[A]~b = 1~~[z]~y=1~|a.c|two|[A]~b = 1~c = "two"~~[z]~y=1~
					toml|l = [1,  2] # c~|l[1]|3|l = [1,  3] # c~
					toml|d = 2030-01-01~|d|2031-02-02|d = 2031-02-02~
					toml|a = 1~[on-profile.prod]~a = 2~|on-profile.prod.a|3|a = 1~[on-profile.prod]~a = 3~
					toml|[logging.level]~"com.acme" = "info"~|logging.level.com.acme|warn|[logging.level]~"com.acme" = "warn"~
					toml|[a]~b = 1~c = 2 # stays~|a.b||[a]~c = 2 # stays~
					toml|# about l~l = [~  1,~]~k = 1~|l||# about l~k = 1~
					toml|#1~#2~~#3~#4~#5~a = 1~#6~~#7~#8~#9~|a|2|#1~#2~~#3~#4~#5~a = 2~#6~~#7~#8~#9~
					ini|; c~[a]~max size: 1 ; why~|a.maxSize|2|; c~[a]~max size: 2 ; why~
					ini|[a]~  b = 'x'~~; z~[z]~|a.b|y|[a]~  b = 'y'~~; z~[z]~
					ini|[a]~  b = 1~~[z]~|a.c|x ; y|[a]~  b = 1~  c = "x ; y"~~[z]~
					ini|[a]~flag|a.flag|false|[a]~flag = false
					ini|a = 1|s.k|v|a = 1~~[s]~k = v
					ini|[DEFAULT]~k = 1~[a]~|a.k|2|[DEFAULT]~k = 1~[a]~k = 2~
					ini|l[] = a~l[] = b~k = 1~|l||k = 1~
					env|export A_MAX_SIZE="1" # why~B=2|a.max-size|3|export A_MAX_SIZE="3" # why~B=2
					env|A_B=1~Z=2~|a.c|x y|A_B=1~A_C="x y"~Z=2~
					env|A="1~2"~B=2|A||B=2
					properties|# c~a.maxSize : 1\\~  2~b=2|a.max-size|ü|# c~a.maxSize : \\u00fc~b=2
					properties|a.b=1~z=1~#---~spring.config.activate.on-profile=p~a.c=2~|a.c|3|a.b=1~a.c=3~z=1~#---~spring.config.activate.on-profile=p~a.c=2~
					yaml|a:   # c~    max_size: '1'  # why~|a.max-size|2|a:   # c~    max_size: '2'  # why~
					yaml|a:~    b: 1 # c~# z~z: 1~|a.c.d|no|a:~    b: 1 # c~    c:~        d: "no"~# z~z: 1~
					yaml|a: {b: 1} # c|a.c|2|a: {b: 1, "c": 2} # c
					yaml|l:~- a~- b~k: 1~|l[2]|c|l:~- a~- b~- c~k: 1~
					yaml|a:~b: >~  text~c: 1~|b|x|a:~b: x~c: 1~
					yaml|a:~b: 1~|a|x|a: x~b: 1~
					yaml|a: 1~---~spring.config.activate.on-profile: p~a: 2~|on-profile.p.a|3|a: 1~---~spring.config.activate.on-profile: p~a: 3~
					yaml|a:~  b:~    c: 1~  # stays~  d: 2~|a.b.c||a:~  # stays~  d: 2~
					json|{"a": {"maxSize": /* c */ 1}}|a.max-size|2|{"a": {"maxSize": /* c */ 2}}
					json|{~  "a": 1 // c~}|b.c|x|{~  "a": 1, // c~  "b": { "c": "x" }~}
					json|{"a.b": "1", "a": {"c": 1}}|a.b|2|{"a.b": "2", "a": {"c": 1}}
					json|{~  "a": 1, // c~  "b": [1, 2]~}|b||{~  "a": 1 // c~}
					json|{"a": 1, "b": 2}|a||{"b": 2}
					""")
	void changesOnlyItsKey(String extension, String before, String key, String value, String after) {
		for (String newline : List.of("\n", "\r\n")) {
			Path file = this.app.write("a." + extension, before.replace("~", newline)).path("a." + extension);
			((value != null) ? FileEdit.set(file, key, value, PropertiesTypes.NONE, null)
					: FileEdit.unset(file, key, PropertiesTypes.NONE, null))
				.save();
			assertThat(this.app.read("a." + extension))
				.isEqualTo(after.replace("~", before.contains("~") ? newline : "\n"));
		}
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			yaml|a: &x 1~b: *x|a|2|a cannot be changed safely: it is part of a YAML anchor, which other keys may use
			yaml|a: &x {k: 1}~b:~  <<: *x|b.k|2|b.k cannot be changed safely: its value comes from a YAML anchor
			conf|a = 1|a|2|a cannot be changed safely: in HOCON a value can come from merges, includes and substitutions
			toml|l = [1]|l|2|l is a list
			toml|a = 1|a.b|2|a.b cannot be changed safely: TOML cannot hold it beside what the file has there
			toml|l = [1, 2]|l[0]||l[0] cannot be changed in this file without changing something else
			ini|a = 1|a|'x" ; y|a cannot be changed in this file without changing something else
			ini|a = 1|b||b is not in this file
			""")
	void refusesWhatIsNotSafeAndSaysWhy(String extension, String before, String key, String value, String message) {
		Path file = this.app.write("a." + extension, before.replace('~', '\n')).path("a." + extension);
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(() -> ((value != null) ? FileEdit.set(file, key, value, PropertiesTypes.NONE, null)
					: FileEdit.unset(file, key, PropertiesTypes.NONE, null))
				.save())
			.satisfies((failure) -> assertThat(failure.problems().get(0).message()).isEqualTo(message));
		assertThat(file).hasContent(before.replace('~', '\n'));
	}

}
