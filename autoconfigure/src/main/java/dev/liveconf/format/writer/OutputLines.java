package dev.liveconf.format.writer;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.Printable;
import dev.liveconf.load.document.DocumentEntry;

/**
 * The text that a writer builds.
 */
public final class OutputLines {

	private final StringBuilder text = new StringBuilder();

	private final DocumentComments comments;

	private final String commentStart;

	public OutputLines(DocumentComments comments, String commentStart) {
		this.comments = comments;
		this.commentStart = commentStart;
	}

	DocumentComments comments() {
		return this.comments;
	}

	public void add(String line) {
		this.text.append(line).append('\n');
	}

	/**
	 * Add an empty line, unless this is the start or there is one.
	 */
	public void gap() {
		if (!this.text.isEmpty() && this.text.lastIndexOf("\n\n", this.text.length() - 2) != this.text.length() - 2) {
			this.text.append('\n');
		}
	}

	/**
	 * Add a key's line, under its comments.
	 */
	public void add(KeyPath key, boolean disabled, String indent, String line) {
		List<String> above = this.comments.above().getOrDefault(key.toString(), List.of());
		if (!above.isEmpty() && !this.text.isEmpty() && "]:{".indexOf(this.text.charAt(this.text.length() - 2)) < 0) {
			gap();
		}
		above.forEach((comment) -> add(indent + this.commentStart + Printable.of(comment)));
		add(indent + (disabled ? this.commentStart : "") + line);
	}

	public void add(KeyTree node, String indent, String line) {
		add(node.path(), node.isDisabled(this.comments), indent, line);
	}

	/**
	 * Add the line of a format that has one for each value. A list's comments go above
	 * its first item.
	 */
	public void add(DocumentEntry entry, String line) {
		KeyPath key = (entry.path().lastIndex() == 0) ? entry.path().parent() : entry.path();
		add(key, this.comments.disabled().contains(entry.path().toString()), "", line);
	}

	@Override
	public String toString() {
		return this.text.toString();
	}

}
