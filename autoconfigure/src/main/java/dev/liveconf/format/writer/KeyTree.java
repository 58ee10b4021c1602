package dev.liveconf.format.writer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import org.jspecify.annotations.Nullable;

/**
 * Settings as the nested tables and lists that most formats write.
 */
public final class KeyTree {

	private final KeyPath path;

	private final Map<String, KeyTree> children = new LinkedHashMap<>();

	private @Nullable Object value;

	private KeyTree(KeyPath path) {
		this.path = path;
	}

	/**
	 * Return documents as one tree, with each in the tables of its branch.
	 */
	public static KeyTree of(List<Document> documents) {
		KeyTree root = new KeyTree(KeyPath.ROOT);
		for (Document document : documents) {
			KeyPath branch = document.branch();
			for (DocumentEntry entry : document.entries()) {
				KeyTree node = root;
				for (KeyPath step : branch.resolve(entry.path().steps()).steps()) {
					node = node.children.computeIfAbsent(step.lastKey(), (key) -> new KeyTree(step));
				}
				node.value = entry.value();
			}
		}
		return root;
	}

	public KeyPath path() {
		return this.path;
	}

	String key() {
		return this.path.lastKey();
	}

	public @Nullable Object value() {
		return this.value;
	}

	public boolean isLeaf() {
		return this.children.isEmpty() && this.value != null;
	}

	/**
	 * Return whether the children are all the items of a list.
	 */
	public boolean isList() {
		return this.value == null && !this.children.isEmpty()
				&& this.children.values()
					.stream()
					.allMatch((child) -> child.path.endsInIndex() && child.path.lastIndex() < this.children.size()
							&& (child.isLeaf() || child.value == null));
	}

	public List<KeyTree> items() {
		return this.children.values()
			.stream()
			.sorted(Comparator.comparingInt((child) -> child.path.lastIndex()))
			.toList();
	}

	/**
	 * Return a table's members by the steps that lead to them. A key that has both a
	 * value and keys under it, as a logger may, is followed by those with longer paths.
	 */
	public List<Member> members() {
		List<Member> members = new ArrayList<>();
		for (KeyTree child : this.children.values()) {
			if (child.value != null && !child.children.isEmpty()) {
				child.addLeaves(this.path.depth(), members);
			}
			else {
				members.add(new Member(child.path.after(this.path.depth()), child));
			}
		}
		return members;
	}

	private void addLeaves(int depth, List<Member> members) {
		if (this.value != null) {
			KeyTree leaf = new KeyTree(this.path);
			leaf.value = this.value;
			members.add(new Member(this.path.after(depth), leaf));
		}
		this.children.values().forEach((child) -> child.addLeaves(depth, members));
	}

	/**
	 * Return all that is under this node, in order.
	 */
	public Stream<KeyTree> descendants() {
		return this.children.values().stream().flatMap((child) -> Stream.concat(Stream.of(child), child.descendants()));
	}

	/**
	 * Return the node at a path under this one, which must exist.
	 */
	public KeyTree at(KeyPath relative) {
		KeyTree node = this;
		for (KeyPath step : relative.steps()) {
			node = Objects.requireNonNull(node.children.get(step.lastKey()));
		}
		return node;
	}

	public boolean isDisabled(WriteOptions options) {
		return !options.disabled().isEmpty()
				&& (options.disabled().contains(this.path.toString()) || (!this.children.isEmpty()
						&& this.children.values().stream().allMatch((child) -> child.isDisabled(options))));
	}

	/**
	 * A table's key and its value.
	 */
	public record Member(KeyPath key, KeyTree node) {

		/**
		 * Return the key for a format in which dots and brackets are a path.
		 */
		public String asPath() {
			return (this.key.depth() == 1 && this.key.endsInIndex()) ? this.key.lastKey() : this.key.toString();
		}

		/**
		 * Return the key for a format in which it is one step.
		 */
		public String asStep() {
			return this.key.steps().stream().map(KeyPath::lastKey).collect(Collectors.joining("."));
		}

	}

}
