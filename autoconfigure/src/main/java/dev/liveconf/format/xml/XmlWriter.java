package dev.liveconf.format.xml;

import java.util.List;

import dev.liveconf.core.text.Printable;
import dev.liveconf.format.writer.DocumentComments;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.load.document.Document;

/**
 * Writes element-style XML.
 */
final class XmlWriter {

	private final OutputLines lines = new OutputLines(DocumentComments.NONE, "");

	private final DocumentComments comments;

	private XmlWriter(DocumentComments comments) {
		this.comments = comments;
	}

	static String write(List<Document> documents, DocumentComments comments) {
		XmlWriter writer = new XmlWriter(comments);
		writer.element("config", KeyTree.of(documents), "");
		comments.above()
			.getOrDefault(DocumentComments.END, List.of())
			.forEach((comment) -> writer.comment("", comment));
		return writer.lines.finish();
	}

	private void element(String name, KeyTree node, String indent) {
		this.comments.above()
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
			if (node.isDisabled(this.comments)) {
				comment(indent, element);
			}
			else {
				this.lines.add(indent + element);
			}
		}
		else if (node.isList()) {
			node.items().forEach((item) -> element(name, item, indent));
		}
		else if (node.path().depth() > 0 && node.isDisabled(this.comments)) {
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
