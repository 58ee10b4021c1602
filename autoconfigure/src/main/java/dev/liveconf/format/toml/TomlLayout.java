package dev.liveconf.format.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.load.document.Document;

/**
 * Decides which tables get a header. One with few keys becomes dotted keys of the table
 * around it, as a person would write it.
 */
final class TomlLayout {

	/**
	 * How many lines a top-level table needs for a header. One inside it needs one more.
	 */
	private static final int MIN_LINES = 2;

	private final Set<KeyId> maps;

	private final int branchDepth;

	private TomlLayout(Set<KeyId> maps, int branchDepth) {
		this.maps = maps;
		this.branchDepth = branchDepth;
	}

	/**
	 * Return the sections of one document, the first of which has its own keys.
	 * @param maps the ids of the tables whose keys must keep their order
	 */
	static List<Section> of(Document document, Set<KeyId> maps) {
		KeyPath branch = document.branch();
		KeyTree root = KeyTree.of(List.of(document)).at(branch);
		List<String> header = branch.steps().stream().map(KeyPath::lastKey).toList();
		Contents contents = new TomlLayout(maps, branch.depth()).layOut(root, header);
		return contents.under(new Section(root, header, false, contents.lines()));
	}

	private Contents layOut(KeyTree table, List<String> header) {
		List<KeyTree.Member> members = table.members();
		boolean ordered = members.size() > 1 && this.maps.contains(KeyId.of(table.path().after(this.branchDepth)));
		if (ordered && members.stream().anyMatch((member) -> isInline(member.node()))) {
			// A header would put its table after the single values.
			return new Contents(dotted(table), List.of());
		}
		List<Contents> inside = members.stream()
			.map((member) -> layOutMember(member.node(), concat(header, List.of(member.asStep()))))
			.toList();
		int needed = (header.size() == this.branchDepth) ? MIN_LINES : MIN_LINES + 1;
		int least = (ordered
				&& inside.stream().anyMatch((each) -> each.lines().size() >= needed || !each.sections().isEmpty())) ? 1
						: needed;
		Contents all = new Contents(new ArrayList<>(), new ArrayList<>());
		for (int i = 0; i < members.size(); i++) {
			List<String> key = List.of(members.get(i).asStep());
			Contents contents = inside.get(i);
			// A table is kept together with the tables inside it.
			if (contents.lines().size() >= (contents.sections().isEmpty() ? least : Math.min(least, MIN_LINES))
					&& !isInline(members.get(i).node())) {
				all.sections()
					.addAll(contents
						.under(new Section(members.get(i).node(), concat(header, key), false, contents.lines())
							.narrowed()));
			}
			else {
				contents.lines().forEach((line) -> all.lines().add(new Line(concat(key, line.key()), line.node())));
				all.sections().addAll(contents.sections());
			}
		}
		return all;
	}

	private Contents layOutMember(KeyTree node, List<String> header) {
		if (isInline(node)) {
			return new Contents(List.of(new Line(List.of(), node)), List.of());
		}
		if (!node.isList()) {
			return layOut(node, header);
		}
		List<Section> sections = new ArrayList<>();
		for (KeyTree item : node.items()) {
			Contents contents = layOut(item, header);
			sections.addAll(contents.under(new Section(item, header, true, contents.lines())));
		}
		return new Contents(List.of(), sections);
	}

	/**
	 * Return all of a table as lines with dotted keys.
	 */
	static List<Line> dotted(KeyTree table) {
		List<Line> lines = new ArrayList<>();
		for (KeyTree.Member member : table.members()) {
			KeyTree node = member.node();
			for (Line line : (node.isLeaf() || node.isList()) ? List.of(new Line(List.of(), node)) : dotted(node)) {
				lines.add(new Line(concat(List.of(member.asStep()), line.key()), line.node()));
			}
		}
		return lines;
	}

	private static boolean isInline(KeyTree node) {
		return node.isLeaf() || (node.isList()
				&& (node.items().stream().anyMatch((item) -> item.isLeaf() || item.isList()) || node.items()
					.stream()
					.allMatch((item) -> item.descendants().filter(KeyTree::isLeaf).count() == 1)));
	}

	private static List<String> concat(List<String> first, List<String> second) {
		return Stream.concat(first.stream(), second.stream()).toList();
	}

	/**
	 * One {@code key = value}, whose key may be dotted.
	 */
	record Line(List<String> key, KeyTree node) {
	}

	/**
	 * A header and its lines.
	 *
	 * @param node the table that it is for
	 * @param header the keys in the header, if it has one
	 * @param item whether it is an item of a list
	 * @param lines its lines
	 */
	record Section(KeyTree node, List<String> header, boolean item, List<Line> lines) {

		/**
		 * Move what all keys start with into the header.
		 */
		Section narrowed() {
			String first = this.lines.get(0).key().get(0);
			if (this.lines.size() == 1 || !this.lines.stream()
				.allMatch((line) -> line.key().size() > 1 && line.key().get(0).equals(first))) {
				return this;
			}
			return new Section(this.node, concat(this.header, List.of(first)), false,
					this.lines.stream()
						.map((line) -> new Line(line.key().subList(1, line.key().size()), line.node()))
						.toList())
				.narrowed();
		}

	}

	/**
	 * The lines of a table that have no header yet, and the sections inside it.
	 */
	private record Contents(List<Line> lines, List<Section> sections) {

		List<Section> under(Section own) {
			return Stream.concat(Stream.of(own), this.sections.stream()).toList();
		}

	}

}
