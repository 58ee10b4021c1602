package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Printable;
import dev.liveconf.source.Setting;

/**
 * The text that a writer builds.
 */
final class Lines {

	private final StringBuilder text = new StringBuilder();

	private final Notes notes;

	private final String commentStart;

	Lines(Notes notes, String commentStart) {
		this.notes = notes;
		this.commentStart = commentStart;
	}

	Notes notes() {
		return this.notes;
	}

	void add(String line) {
		this.text.append(line).append('\n');
	}

	/**
	 * Add an empty line, unless this is the start or there is one.
	 */
	void gap() {
		if (!this.text.isEmpty() && this.text.lastIndexOf("\n\n", this.text.length() - 2) != this.text.length() - 2) {
			this.text.append('\n');
		}
	}

	/**
	 * Add a key's line, under its comments.
	 */
	void add(KeyPath key, boolean disabled, String indent, String line) {
		List<String> comments = this.notes.comments().getOrDefault(key.toString(), List.of());
		if (!comments.isEmpty() && !this.text.isEmpty()
				&& "]:{".indexOf(this.text.charAt(this.text.length() - 2)) < 0) {
			gap();
		}
		comments.forEach((comment) -> add(indent + this.commentStart + Printable.of(comment)));
		add(indent + (disabled ? this.commentStart : "") + line);
	}

	void add(Tree node, String indent, String line) {
		add(node.path(), node.isDisabled(this.notes), indent, line);
	}

	/**
	 * Add the line of a format that has one for each value. A list's comments go above
	 * its first item.
	 */
	void add(Setting setting, String line) {
		KeyPath key = (setting.path().lastIndex() == 0) ? setting.path().parent() : setting.path();
		add(key, this.notes.disabled().contains(setting.path().toString()), "", line);
	}

	@Override
	public String toString() {
		return this.text.toString();
	}

}
