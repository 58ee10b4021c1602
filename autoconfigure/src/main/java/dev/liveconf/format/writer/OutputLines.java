package dev.liveconf.format.writer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.Printable;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * The text that a writer builds. It writes each comment once: above the first line that
 * is at or under its key, or else at the end.
 */
public final class OutputLines {

	private final StringBuilder text = new StringBuilder();

	private final WriteOptions options;

	private final Map<String, List<String>> unwritten;

	private final String commentStart;

	private KeyPath branch = KeyPath.ROOT;

	public OutputLines(WriteOptions options, String commentStart) {
		this.options = options;
		this.commentStart = commentStart;
		this.unwritten = new LinkedHashMap<>(options.comments());
		addComments(take(""), "");
		gap();
	}

	public WriteOptions options() {
		return this.options;
	}

	/**
	 * Begin a document whose keys are written without the tables of its branch.
	 */
	public void begin(Document document) {
		this.branch = document.branch();
	}

	/**
	 * Add the comments that end a document.
	 */
	public void end(Document document) {
		addApart(take(document.branch() + WriteOptions.END));
	}

	private void addApart(List<String> lines) {
		if (!lines.isEmpty()) {
			gap();
			addComments(lines, "");
		}
	}

	public void add(String line) {
		this.text.append(line).append('\n');
	}

	/**
	 * Add an empty line, unless this is the start or there is one.
	 */
	public void gap() {
		if (!this.text.isEmpty() && !endsWithAny("\n")) {
			this.text.append('\n');
		}
	}

	private boolean endsWithAny(String characters) {
		return this.text.length() > 1 && characters.indexOf(this.text.charAt(this.text.length() - 2)) >= 0;
	}

	/**
	 * Add a key's line, under its comments.
	 */
	public void add(KeyPath key, boolean disabled, String indent, String line) {
		add(takeDownTo(key), disabled, indent, line);
		addComments(take(nameOf(key) + WriteOptions.BELOW), indent);
	}

	public void add(KeyTree node, String indent, String line) {
		add(node.path(), node.isDisabled(this.options), indent, line);
	}

	/**
	 * Add the line of a format that has one for each value.
	 */
	public void add(DocumentEntry entry, String line) {
		add(entry.path(), this.options.disabled().contains(entry.path().toString()), "", line);
	}

	/**
	 * Add a line that holds all of a list or table, under the comments of its parts too.
	 */
	public void addWhole(KeyTree node, String indent, String line) {
		List<String> above = takeDownTo(node.path());
		node.descendants().forEach((part) -> above.addAll(take(nameOf(part.path()))));
		add(above, node.isDisabled(this.options), indent, line);
		Stream.concat(Stream.of(node), node.descendants())
			.forEach((part) -> addComments(take(nameOf(part.path()) + WriteOptions.BELOW), indent));
	}

	public boolean hasCommentsInside(KeyTree node) {
		return node.descendants()
			.anyMatch((part) -> this.unwritten.containsKey(nameOf(part.path()))
					|| this.unwritten.containsKey(nameOf(part.path()) + WriteOptions.BELOW));
	}

	private void add(List<String> above, boolean disabled, String indent, String line) {
		if (!above.isEmpty() && !endsWithAny(":{[") && !isAfterHeader()) {
			gap();
		}
		addComments(above, indent);
		add(indent + (disabled ? this.commentStart : "") + line);
	}

	private boolean isAfterHeader() {
		String last = this.text.substring(this.text.lastIndexOf("\n", this.text.length() - 2) + 1);
		return last.startsWith("[") || last.startsWith(this.commentStart + "[");
	}

	private List<String> takeDownTo(KeyPath key) {
		List<String> above = new ArrayList<>();
		for (KeyPath step : this.unwritten.isEmpty() ? List.<KeyPath>of() : key.steps()) {
			above.addAll(take(nameOf(step)));
		}
		return above;
	}

	private String nameOf(KeyPath key) {
		return this.branch.resolve(key.steps()).toString();
	}

	private List<String> take(String name) {
		return Objects.requireNonNullElse(this.unwritten.remove(name), List.of());
	}

	private void addComments(List<String> lines, String indent) {
		lines.forEach((comment) -> add((indent + this.commentStart + Printable.of(comment)).stripTrailing()));
	}

	/**
	 * Write the comments that are left, and return the text.
	 */
	public String finish() {
		List.copyOf(this.unwritten.keySet()).forEach((name) -> addApart(take(name)));
		return this.text.toString();
	}

}
