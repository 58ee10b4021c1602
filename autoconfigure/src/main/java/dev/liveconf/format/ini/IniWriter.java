package dev.liveconf.format.ini;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * Writes INI.
 */
final class IniWriter {

	private IniWriter() {
	}

	static String write(List<Document> documents, WriteOptions options) {
		Map<String, List<DocumentEntry>> sections = new LinkedHashMap<>();
		sections.put("", new ArrayList<>());
		for (Document document : documents) {
			for (DocumentEntry entry : document.entries()) {
				KeyPath path = document.branch().resolve(entry.path().steps());
				sections.computeIfAbsent(header(sectionOf(path)), (header) -> new ArrayList<>())
					.add(entry.withPath(path));
			}
		}
		OutputLines lines = new OutputLines(options, "; ");
		sections.forEach((header, entries) -> {
			if (!header.isEmpty()) {
				lines.gap();
				lines.add(sectionOf(entries.get(0).path()), false, "", header);
			}
			entries.forEach((entry) -> lines.add(entry,
					line(entry.path().after(sectionOf(entry.path()).depth()), entry.value(), "", "\n")));
		});
		return lines.finish();
	}

	/**
	 * Return the section for a key: all but its last name, and nothing of a list.
	 */
	static KeyPath sectionOf(KeyPath path) {
		return path.beforeFirstIndex().parent();
	}

	static String header(KeyPath section) {
		if (section.depth() == 0) {
			return "";
		}
		return section.steps()
			.stream()
			.map((step) -> step.endsInBrackets()
					? "\"" + step.lastKey().replace("\\", "\\\\").replace("\"", "\\\"") + "\"" : step.lastKey())
			.collect(Collectors.joining(".", "[", "]"));
	}

	static String line(KeyPath key, Object value, String indent, String newline) {
		String text = quote(value.toString(), indent, newline);
		return indent + key + ((text.isEmpty() || text.startsWith(newline)) ? " =" : " = ") + text;
	}

	/**
	 * Return an INI value, which may be lines that are indented under its key.
	 */
	static String quote(String text, String indent, String newline) {
		if (text.indexOf('\n') >= 0) {
			return newline + text.lines()
				.map((line) -> line.isEmpty() ? "" : indent + "    " + line)
				.collect(Collectors.joining(newline));
		}
		if (IniSyntax.isBare(text)) {
			return text;
		}
		return (text.indexOf('"') < 0) ? "\"" + text + "\"" : "'" + text + "'";
	}

}
