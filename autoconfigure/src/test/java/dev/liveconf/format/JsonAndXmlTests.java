package dev.liveconf.format;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Map;

import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class JsonAndXmlTests {

	@Test
	void jsonFlattensAsYamlDoes() {
		String text = "{\"a\": null, \"b\": [], \"c\": {}, \"d.e\": 1.5, \"f\": [{\"g\": true}, [1]], \"h\": 12345678901234567890, \"[/i]\": 3000000000}";
		assertThat(Texts.read("json", text)).isEqualTo(Texts.read("yaml", text)).hasSize(8);
	}

	@Test
	void jsonKeepsDigitsThatADoubleWouldLose() {
		assertThat(Texts.read("json", "{\"a\": 0.12345678901234567890}")).containsEntry("a",
				new BigDecimal("0.12345678901234567890"));
	}

	@Test
	void jsonRefusesDuplicatesWithBothLines() {
		assertThat(Texts.refusal("json", "{\"a\": {\"x\": 1},\n\"a\": {\"y\": 1}}"))
			.isEqualTo("a.json:2:6: a is set twice, on lines 1 and 2");
	}

	@Test
	void jsonErrorsNameTheCause() {
		assertThat(Texts.refusal("json", "{\"a\": 1\n \"b\": 2}"))
			.isEqualTo("a.json:2:2: invalid JSON: expected a comma");
		assertThat(Texts.refusal("json", "[1]")).isEqualTo("a.json:1:1: a JSON config file must hold one object");
		assertThat(Texts.refusal("json", "{}\n{}"))
			.isEqualTo("a.json:2:1: invalid JSON: there is more after the closing brace");
	}

	@Test
	void xmlRefusesDoctypesAndEntities() {
		assertThat(Texts.refusal("xml", "<?xml version=\"1.0\"?>\n<!DOCTYPE c [<!ENTITY e \"x\">]><c><a>&e;</a></c>"))
			.isEqualTo("a.xml:2:1: a DOCTYPE is not allowed");
		assertThat(Texts.refusal("xml", "<c><a>&e;</a></c>")).startsWith("a.xml:1:10: invalid XML");
	}

	@Test
	void xmlHonoursItsDeclaredEncoding() {
		byte[] bytes = "<?xml version='1.0' encoding='ISO-8859-1'?><c><a u='x'><![CDATA[ä<]]></a></c>"
			.getBytes(StandardCharsets.ISO_8859_1);
		assertThat(Texts.read("xml", bytes)).isEqualTo(Map.of("a.value", "ä<", "a.u", "x"));
	}

}
