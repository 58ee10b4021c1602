package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.source.Document;

/**
 * Writes YAML, with one YAML document for each profile's entries.
 */
final class YamlWriter {

	private final OutputLines lines;

	private YamlWriter(DocumentComments comments) {
		this.lines = new OutputLines(comments, "# ");
	}

	static String write(List<Document> documents, DocumentComments comments) {
		YamlWriter writer = new YamlWriter(comments);
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				writer.lines.add("---");
			}
			if (document.profile() != null) {
				writer.lines.add(Document.ACTIVATE_ON_PROFILE + ": " + Quoting.yaml(document.profile()));
			}
			writer.children(KeyTree.of(List.of(new Document(null, null, document.entries()))), "");
		}
		return writer.lines.toString();
	}

	private void children(KeyTree parent, String indent) {
		if (parent.isList()) {
			parent.items().forEach((item) -> write(item, indent, "-"));
		}
		else {
			parent.members().forEach((member) -> write(member.node(), indent, Quoting.yaml(member.asPath()) + ":"));
		}
	}

	private void write(KeyTree node, String indent, String label) {
		Object value = node.value();
		this.lines.add(node, indent, (value != null) ? label + " " + Quoting.yaml(value) : label);
		children(node, indent + "  ");
	}

}
