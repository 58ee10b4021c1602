package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;

/**
 * Writes the formats that have one line for each value: properties, INI and .env.
 */
final class FlatWriters {

	private FlatWriters() {
	}

	static String properties(List<Document> documents, DocumentComments comments) {
		OutputLines lines = new OutputLines(comments, "# ");
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				lines.add("#---");
			}
			if (document.profile() != null) {
				lines.add(Document.ACTIVATE_ON_PROFILE + "=" + Quoting.properties(document.profile(), false));
			}
			document.entries().forEach((entry) -> lines.add(entry, property(entry.path(), entry.value())));
		}
		return lines.toString();
	}

	static String property(KeyPath key, Object value) {
		return Quoting.properties(key.toString(), true) + "=" + Quoting.properties(value.toString(), false);
	}

	static String dotenv(List<Document> documents, DocumentComments comments) {
		OutputLines lines = new OutputLines(comments, "# ");
		documents.forEach((document) -> document.entries()
			.forEach((entry) -> lines.add(entry, variable(entry.path(), entry.value()))));
		return lines.toString();
	}

	static String variable(KeyPath key, Object value) {
		return KeyNames.variable(key.toString()) + "=" + Quoting.dotenv(value.toString());
	}

	static String ini(List<Document> documents, DocumentComments comments) {
		Map<String, List<DocumentEntry>> sections = new LinkedHashMap<>();
		sections.put("", new ArrayList<>());
		for (Document document : documents) {
			for (DocumentEntry entry : document.entries()) {
				KeyPath path = document.branch().resolve(entry.path().steps());
				sections.computeIfAbsent(header(sectionOf(path)), (header) -> new ArrayList<>())
					.add(entry.withPath(path));
			}
		}
		OutputLines lines = new OutputLines(comments, "; ");
		sections.forEach((header, entries) -> {
			if (!header.isEmpty()) {
				lines.gap();
				lines.add(header);
			}
			entries.forEach((entry) -> lines.add(entry,
					iniLine(entry.path().after(sectionOf(entry.path()).depth()), entry.value(), "", "\n")));
		});
		return lines.toString();
	}

	/**
	 * Return the section for a key: all but its last name, and nothing of a list.
	 */
	static KeyPath sectionOf(KeyPath path) {
		return path.beforeFirstIndex().parent();
	}

	static String header(KeyPath section) {
		return (section.depth() == 0) ? ""
				: section.steps()
					.stream()
					.map((step) -> step.endsInBrackets()
							? "\"" + step.lastKey().replace("\\", "\\\\").replace("\"", "\\\"") + "\"" : step.lastKey())
					.collect(Collectors.joining(".", "[", "]"));
	}

	static String iniLine(KeyPath key, Object value, String indent, String newline) {
		String text = Quoting.ini(value.toString(), indent, newline);
		return indent + key + ((text.isEmpty() || text.startsWith(newline)) ? " =" : " = ") + text;
	}

}
