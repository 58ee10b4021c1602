package dev.liveconf.format.properties;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.Printable;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes Java properties, with one document for each profile's entries.
 */
final class PropertiesWriter {

	private PropertiesWriter() {
	}

	static String write(List<Document> documents, WriteOptions options) {
		OutputLines lines = new OutputLines(options, "# ");
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				lines.add("#---");
			}
			lines.begin(document);
			document.condition().activation().forEach((name, value) -> lines.add(name + "=" + escape(value, false)));
			document.entries().forEach((entry) -> lines.add(entry, line(entry.path(), entry.value())));
		}
		return lines.finish();
	}

	static String line(KeyPath key, Object value) {
		return escape(key.toString(), true) + "=" + escape(value.toString(), false);
	}

	static String escape(String text, boolean key) {
		StringBuilder escaped = new StringBuilder();
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			if (ch == '\\' || ((key || i == 0) && " =:#!".indexOf(ch) >= 0)) {
				escaped.append('\\').append(ch);
			}
			else {
				escaped.append((ch > '~') ? String.format("\\u%04x", (int) ch) : Printable.of(String.valueOf(ch)));
			}
		}
		return escaped.toString();
	}

}
