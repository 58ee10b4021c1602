package dev.liveconf.format.xml;

import java.util.List;

import dev.liveconf.core.text.Printable;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes element-style XML.
 */
final class XmlWriter {

	private final OutputLines lines = new OutputLines(WriteOptions.NONE, "");

	private final WriteOptions options;

	private XmlWriter(WriteOptions options) {
		this.options = options;
	}

	static String write(List<Document> documents, WriteOptions options) {
		XmlWriter writer = new XmlWriter(options);
		writer.element("config", KeyTree.of(documents), "");
		options.comments()
			.forEach((name, lines) -> lines.stream()
				.filter((line) -> name.endsWith(WriteOptions.END))
				.forEach((line) -> writer.comment("", line)));
		return writer.lines.finish();
	}

	private void element(String name, KeyTree node, String indent) {
		this.options.comments()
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
			if (node.isDisabled(this.options)) {
				comment(indent, element);
			}
			else {
				this.lines.add(indent + element);
			}
			this.options.comments()
				.getOrDefault(node.path() + WriteOptions.BELOW, List.of())
				.forEach((comment) -> comment(indent, comment));
		}
		else if (node.isList()) {
			node.items().forEach((item) -> element(name, item, indent));
		}
		else if (node.path().depth() > 0 && node.isDisabled(this.options)) {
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
