package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.source.Document;
import dev.liveconf.source.KeyNames;
import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Setting;

/**
 * Writes the formats that have one line for each value: properties, INI and .env.
 */
final class FlatWriters {

	private FlatWriters() {
	}

	static String properties(List<Document> documents, Notes notes) {
		Lines lines = new Lines(notes, "# ");
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				lines.add("#---");
			}
			if (document.profile() != null) {
				lines.add(Document.ACTIVATE_ON_PROFILE + "=" + Quoting.properties(document.profile(), false));
			}
			document.settings().forEach((setting) -> lines.add(setting, property(setting.path(), setting.value())));
		}
		return lines.toString();
	}

	static String property(KeyPath key, Object value) {
		return Quoting.properties(key.toString(), true) + "=" + Quoting.properties(value.toString(), false);
	}

	static String dotenv(List<Document> documents, Notes notes) {
		Lines lines = new Lines(notes, "# ");
		documents.forEach((document) -> document.settings()
			.forEach((setting) -> lines.add(setting, variable(setting.path(), setting.value()))));
		return lines.toString();
	}

	static String variable(KeyPath key, Object value) {
		return KeyNames.variable(key.toString()) + "=" + Quoting.dotenv(value.toString());
	}

	static String ini(List<Document> documents, Notes notes) {
		Map<String, List<Setting>> sections = new LinkedHashMap<>();
		sections.put("", new ArrayList<>());
		for (Document document : documents) {
			for (Setting setting : document.settings()) {
				KeyPath path = document.branch().resolve(setting.path().steps());
				sections.computeIfAbsent(header(sectionOf(path)), (header) -> new ArrayList<>())
					.add(setting.withPath(path));
			}
		}
		Lines lines = new Lines(notes, "; ");
		sections.forEach((header, settings) -> {
			if (!header.isEmpty()) {
				lines.gap();
				lines.add(header);
			}
			settings.forEach((setting) -> lines.add(setting,
					iniLine(setting.path().after(sectionOf(setting.path()).depth()), setting.value(), "", "\n")));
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
