package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.source.Document;
import dev.liveconf.source.Printable;

/**
 * Writes element-style XML.
 */
final class XmlWriter {

	private final Lines lines = new Lines(Notes.NONE, "");

	private final Notes notes;

	private XmlWriter(Notes notes) {
		this.notes = notes;
	}

	static String write(List<Document> documents, Notes notes) {
		XmlWriter writer = new XmlWriter(notes);
		writer.element("config", Tree.of(documents), "");
		return writer.lines.toString();
	}

	private void element(String name, Tree node, String indent) {
		this.notes.comments()
			.getOrDefault(node.path().toString(), List.of())
			.forEach((comment) -> comment(indent, comment));
		Object value = node.value();
		if (value != null) {
			String element = "<" + name + ">"
					+ value.toString()
						.replace("&", "&amp;")
						.replace("<", "&lt;")
						.replace(">", "&gt;")
						.replace("\r", "&#13;")
					+ "</" + name + ">";
			if (node.isDisabled(this.notes)) {
				comment(indent, element);
			}
			else {
				this.lines.add(indent + element);
			}
		}
		else if (node.isList()) {
			node.items().forEach((item) -> element(name, item, indent));
		}
		else if (node.path().depth() > 0 && node.isDisabled(this.notes)) {
			comment(indent, "<" + name + ">");
			node.members().forEach((member) -> element(member.asPath(), member.node(), indent + "  "));
			comment(indent, "</" + name + ">");
		}
		else {
			this.lines.add(indent + "<" + name + ">");
			node.members().forEach((member) -> element(member.asPath(), member.node(), indent + "  "));
			this.lines.add(indent + "</" + name + ">");
		}
	}

	private void comment(String indent, String text) {
		this.lines.add(indent + "<!-- " + Printable.of(text).replaceAll("-(?=-)", "- ") + " -->");
	}

}
