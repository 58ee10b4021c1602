package dev.liveconf.format.toml;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import dev.liveconf.format.writer.DocumentComments;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.load.document.Document;

/**
 * Writes TOML.
 */
final class TomlWriter {

	private final OutputLines lines;

	private TomlWriter(DocumentComments comments) {
		this.lines = new OutputLines(comments, "# ");
	}

	static String write(List<Document> documents, DocumentComments comments) {
		TomlWriter writer = new TomlWriter(comments);
		writer.table(KeyTree.of(documents), "");
		return writer.lines.toString();
	}

	private void table(KeyTree table, String header) {
		for (KeyTree.Member member : table.members()) {
			if (isInline(member.node())) {
				this.lines.add(member.node(), "", key(member) + " = " + inline(member.node()));
			}
		}
		for (KeyTree.Member member : table.members()) {
			if (!isInline(member.node())) {
				nested(member.node(), (header.isEmpty() ? "" : header + ".") + key(member));
			}
		}
	}

	private void nested(KeyTree node, String header) {
		for (KeyTree table : node.isList() ? node.items() : List.of(node)) {
			if (node.isList() || table.members().stream().anyMatch((member) -> isInline(member.node()))) {
				this.lines.gap();
				this.lines.add(node, "", node.isList() ? "[[" + header + "]]" : "[" + header + "]");
			}
			table(table, header);
		}
	}

	private static boolean isInline(KeyTree node) {
		return node.isLeaf()
				|| (node.isList() && node.items().stream().anyMatch((item) -> item.isLeaf() || item.isList()));
	}

	private static String inline(KeyTree node) {
		if (node.isLeaf()) {
			return Quoting.literal(Objects.requireNonNull(node.value()));
		}
		if (node.isList()) {
			return node.items().stream().map(TomlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
		}
		return node.members()
			.stream()
			.map((member) -> key(member) + " = " + inline(member.node()))
			.collect(Collectors.joining(", ", "{ ", " }"));
	}

	private static String key(KeyTree.Member member) {
		String key = member.asStep();
		return key.matches("[A-Za-z0-9_-]+") ? key : Quoting.quoted(key);
	}

}
