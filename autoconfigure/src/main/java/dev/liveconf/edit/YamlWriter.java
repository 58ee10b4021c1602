package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.source.Document;

/**
 * Writes YAML, with one YAML document for each profile's settings.
 */
final class YamlWriter {

	private final Lines lines;

	private YamlWriter(Notes notes) {
		this.lines = new Lines(notes, "# ");
	}

	static String write(List<Document> documents, Notes notes) {
		YamlWriter writer = new YamlWriter(notes);
		for (int i = 0; i < documents.size(); i++) {
			Document document = documents.get(i);
			if (i > 0) {
				writer.lines.add("---");
			}
			if (document.profile() != null) {
				writer.lines.add(Document.ACTIVATE_ON_PROFILE + ": " + Quoting.yaml(document.profile()));
			}
			writer.children(Tree.of(List.of(new Document(null, null, document.settings()))), "");
		}
		return writer.lines.toString();
	}

	private void children(Tree parent, String indent) {
		if (parent.isList()) {
			parent.items().forEach((item) -> write(item, indent, "-"));
		}
		else {
			parent.members().forEach((member) -> write(member.node(), indent, Quoting.yaml(member.asPath()) + ":"));
		}
	}

	private void write(Tree node, String indent, String label) {
		Object value = node.value();
		this.lines.add(node, indent, (value != null) ? label + " " + Quoting.yaml(value) : label);
		children(node, indent + "  ");
	}

}
