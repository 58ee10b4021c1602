package dev.liveconf.format.dotenv;

import java.util.List;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.writer.DocumentComments;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.load.document.Document;

/**
 * Writes a .env file.
 */
final class DotenvWriter {

	private DotenvWriter() {
	}

	static String write(List<Document> documents, DocumentComments comments) {
		OutputLines lines = new OutputLines(comments, "# ");
		documents.forEach((document) -> document.entries()
			.forEach((entry) -> lines.add(entry, line(entry.path(), entry.value()))));
		return lines.finish();
	}

	static String line(KeyPath key, Object value) {
		return KeyNames.variable(key.toString()) + "=" + quote(value.toString());
	}

	static String quote(String text) {
		if (text.matches("[\\w./:@,+*-]*")) {
			return text;
		}
		// Compose leaves a dollar sign alone only in single quotes.
		if (text.indexOf('$') >= 0 && !text.contains("${")
				&& text.chars().noneMatch((ch) -> ch == '\'' || ch == '\\' || ch < ' ')) {
			return "'" + text + "'";
		}
		return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r") + "\"";
	}

}
