package dev.liveconf.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.Map;

import dev.liveconf.core.text.Printable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/**
 * Where a command writes.
 *
 * @param out for results
 * @param err for why there is no result, or what it leaves out
 */
record Output(PrintWriter out, PrintWriter err) {

	/**
	 * Print a line whose parts may come from a config file.
	 */
	void line(String text) {
		this.out.println(Printable.of(text));
	}

	void json(Object value) {
		StringWriter text = new StringWriter();
		ObjectWriteContext pretty = new ObjectWriteContext.Base() {

			@Override
			public PrettyPrinter getPrettyPrinter() {
				return new DefaultPrettyPrinter(Separators.createDefaultInstance()
					.withObjectNameValueSpacing(Separators.Spacing.AFTER)
					.withArrayEmptySeparator("")
					.withObjectEmptySeparator(""));
			}

		};
		try (JsonGenerator json = new JsonFactory().createGenerator(pretty, text)) {
			write(json, value);
		}
		this.out.println(text);
	}

	private static void write(JsonGenerator json, Object value) {
		if (value instanceof Map<?, ?> object) {
			json.writeStartObject();
			object.forEach((name, field) -> write(json.writeName(name.toString()), field));
			json.writeEndObject();
		}
		else if (value instanceof Collection<?> array) {
			json.writeStartArray();
			array.forEach((item) -> write(json, item));
			json.writeEndArray();
		}
		else if (value instanceof Boolean flag) {
			json.writeBoolean(flag);
		}
		else if (value instanceof Number) {
			json.writeNumber(value.toString());
		}
		else {
			json.writeString(value.toString());
		}
	}

}
