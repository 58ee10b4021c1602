package dev.liveconf.format.yaml;

import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes YAML, with one YAML document for each profile's entries.
 */
final class YamlWriter {

	private static final Pattern PLAIN_YAML = Pattern.compile(
			"(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\p{N}_./ -]*(?<! )|\\d+(?:[a-df-np-wyzKMGT][a-zB]*)");

	private final OutputLines lines;

	private YamlWriter(WriteOptions options) {
		this.lines = new OutputLines(options, "# ");
	}

	static String write(List<Document> documents, WriteOptions options) {
		YamlWriter writer = new YamlWriter(options);
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				writer.lines.add("---");
			}
			writer.lines.begin(document);
			document.condition().activation().forEach((name, value) -> writer.lines.add(name + ": " + quote(value)));
			writer.children(KeyTree.of(List.of(Document.of(document.entries()))), "");
		}
		return writer.lines.finish();
	}

	private void children(KeyTree parent, String indent) {
		if (parent.isList()) {
			parent.items().forEach((item) -> write(item, indent, "-"));
		}
		else {
			parent.members().forEach((member) -> write(member.node(), indent, quote(member.asPath()) + ":"));
		}
	}

	private void write(KeyTree node, String indent, String label) {
		Object value = node.value();
		this.lines.add(node, indent, (value != null) ? label + " " + quote(value) : label);
		children(node, indent + "  ");
	}

	/**
	 * Return a key or value, in quotes unless YAML reads it back as itself.
	 */
	static String quote(Object value) {
		return (Quoting.isBare(value) || PLAIN_YAML.matcher(value.toString()).matches()) ? value.toString()
				: Quoting.quoted(value.toString());
	}

}
