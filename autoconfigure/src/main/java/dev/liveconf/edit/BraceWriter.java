package dev.liveconf.edit;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import dev.liveconf.source.Document;
import dev.liveconf.source.KeyPath;

/**
 * Writes JSON and HOCON.
 */
final class BraceWriter {

	private final Lines lines;

	private final boolean hocon;

	private BraceWriter(Notes notes, boolean hocon) {
		this.lines = new Lines(notes, "# ");
		this.hocon = hocon;
	}

	static String json(List<Document> documents, Notes notes) {
		// Plain JSON has no comments, so it has no disabled settings either.
		List<Document> enabled = notes.withoutDisabled(documents);
		BraceWriter writer = new BraceWriter(Notes.NONE, false);
		writer.write(Tree.of(enabled), "", "", "");
		return writer.lines.toString();
	}

	static String hocon(List<Document> documents, Notes notes) {
		BraceWriter writer = new BraceWriter(notes, true);
		writer.members(Tree.of(documents), "");
		return writer.lines.toString();
	}

	private void write(Tree node, String indent, String before, String after) {
		List<Tree> items = node.isList() ? node.items() : List.of();
		if (node.isLeaf()) {
			this.lines.add(node, indent, before + scalar(node) + after);
		}
		else if (node.isList() && items.stream().allMatch(Tree::isLeaf)) {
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
			this.lines.add(KeyPath.ROOT, node.isDisabled(this.lines.notes()), indent,
					(node.isList() ? "]" : "}") + after);
		}
	}

	private void members(Tree table, String indent) {
		List<Tree.Member> members = table.members();
		for (int i = 0; i < members.size(); i++) {
			Tree.Member member = members.get(i);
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

	private static String scalar(Tree leaf) {
		return Quoting.json(Objects.requireNonNull(leaf.value()));
	}

}
