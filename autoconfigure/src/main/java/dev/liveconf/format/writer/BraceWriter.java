package dev.liveconf.format.writer;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyPath;

/**
 * Writes a format that has tables in braces and lists in brackets.
 */
public abstract class BraceWriter {

	private final OutputLines lines;

	protected BraceWriter(WriteOptions options) {
		this.lines = new OutputLines(options, "# ");
	}

	/**
	 * Write a table's members, each by calling {@link #write}.
	 */
	protected abstract void members(KeyTree table, String indent);

	protected String text() {
		return this.lines.finish();
	}

	protected void write(KeyTree node, String indent, String before, String after) {
		List<KeyTree> items = node.isList() ? node.items() : List.of();
		if (node.isLeaf()) {
			this.lines.add(node, indent, before + scalar(node) + after);
		}
		else if (node.isList() && items.stream().allMatch(KeyTree::isLeaf)) {
			this.lines.addWhole(node, indent, before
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
			this.lines.add(KeyPath.ROOT, node.isDisabled(this.lines.options()), indent,
					(node.isList() ? "]" : "}") + after);
		}
	}

	private static String scalar(KeyTree leaf) {
		return Quoting.literal(Objects.requireNonNull(leaf.value()));
	}

}
