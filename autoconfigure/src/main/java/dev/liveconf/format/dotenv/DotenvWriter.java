package dev.liveconf.format.dotenv;

import java.util.List;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes a .env file.
 */
final class DotenvWriter {

	private DotenvWriter() {
	}

	static String write(List<Document> documents, WriteOptions options) {
		OutputLines lines = new OutputLines(options, "# ");
		documents.forEach((document) -> document.entries()
			.forEach((entry) -> lines.add(entry,
					line(KeyNames.variable(options.variablePrefix(), entry.path().toString()), entry.value()))));
		return lines.finish();
	}

	static String line(String variable, Object value) {
		return variable + "=" + quote(value.toString());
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
