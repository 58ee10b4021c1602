package dev.liveconf.edit;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.source.Document;

/**
 * Writes JSON and HOCON.
 */
final class BraceWriter {

	private final OutputLines lines;

	private final boolean hocon;

	private BraceWriter(DocumentComments comments, boolean hocon) {
		this.lines = new OutputLines(comments, "# ");
		this.hocon = hocon;
	}

	static String json(List<Document> documents, DocumentComments comments) {
		// Plain JSON has no comments, so it has no disabled settings either.
		List<Document> enabled = comments.withoutDisabled(documents);
		BraceWriter writer = new BraceWriter(DocumentComments.NONE, false);
		writer.write(KeyTree.of(enabled), "", "", "");
		return writer.lines.toString();
	}

	static String hocon(List<Document> documents, DocumentComments comments) {
		BraceWriter writer = new BraceWriter(comments, true);
		writer.members(KeyTree.of(documents), "");
		return writer.lines.toString();
	}

	private void write(KeyTree node, String indent, String before, String after) {
		List<KeyTree> items = node.isList() ? node.items() : List.of();
		if (node.isLeaf()) {
			this.lines.add(node, indent, before + scalar(node) + after);
		}
		else if (node.isList() && items.stream().allMatch(KeyTree::isLeaf)) {
			this.lines.add(node, indent, before
					+ items.stream().map(BraceWriter::scalar).collect(Collectors.joining(", ", "[", "]")) + after);
		}
		else {
			this.lines.add(node, indent, before + (node.isList() ? "[" : "{"));
			for (int i = 0; i < items.size(); i++) {
				write(items.get(i), indent + "  ", "", (i < items.size() - 1) ? "," : "");
			}
			if (!node.isList()) {
				members(node, indent + "  ");
			}
			this.lines.add(KeyPath.ROOT, node.isDisabled(this.lines.comments()), indent,
					(node.isList() ? "]" : "}") + after);
		}
	}

	private void members(KeyTree table, String indent) {
		List<KeyTree.Member> members = table.members();
		for (int i = 0; i < members.size(); i++) {
			KeyTree.Member member = members.get(i);
			if (this.hocon) {
				String key = member.asStep().matches("(?!include$)[A-Za-z][A-Za-z0-9_-]*") ? member.asStep()
						: Quoting.quoted(member.asStep());
				write(member.node(), indent, key + ((member.node().isLeaf() || member.node().isList()) ? " = " : " "),
						"");
			}
			else {
				write(member.node(), indent, Quoting.quoted(member.asPath()) + ": ",
						(i < members.size() - 1) ? "," : "");
			}
		}
	}

	private static String scalar(KeyTree leaf) {
		return Quoting.json(Objects.requireNonNull(leaf.value()));
	}

}
