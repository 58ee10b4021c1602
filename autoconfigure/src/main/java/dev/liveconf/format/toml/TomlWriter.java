package dev.liveconf.format.toml;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import dev.liveconf.core.text.Printable;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.OutputLines;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes TOML.
 */
final class TomlWriter {

	private static final int WIDTH = 100;

	private final OutputLines lines;

	private TomlWriter(WriteOptions options) {
		this.lines = new OutputLines(options, "# ");
	}

	static String write(List<Document> documents, WriteOptions options) {
		TomlWriter writer = new TomlWriter(options);
		for (Document document : documents) {
			TomlLayout.of(document, options.maps()).forEach(writer::section);
			writer.lines.end(document);
		}
		return writer.lines.finish();
	}

	private void section(TomlLayout.Section section) {
		if (section.item() || (!section.header().isEmpty() && !section.lines().isEmpty())) {
			this.lines.gap();
			this.lines.add(section.node(), "",
					section.item() ? "[[" + key(section.header()) + "]]" : "[" + key(section.header()) + "]");
		}
		section.lines().forEach((line) -> assignment(key(line.key()) + " = ", line.node()));
	}

	private void assignment(String start, KeyTree node) {
		String line = start + inline(node);
		boolean mayBreak = !node.isDisabled(this.lines.options());
		if (mayBreak && node.isList() && (line.length() > WIDTH || this.lines.hasCommentsInside(node))) {
			this.lines.add(node, "", start + "[");
			node.items().forEach((item) -> this.lines.addWhole(item, "  ", inline(item) + ","));
			this.lines.add("]");
		}
		else if (mayBreak && node.value() instanceof String text && text.strip().contains("\n")) {
			this.lines.add(node, "", start + multiLine(text));
		}
		else {
			this.lines.addWhole(node, "", line);
		}
	}

	private static String multiLine(String text) {
		List<String> parts = List.of(text.split("\n", -1));
		if (parts.stream().allMatch(TomlWriter::isPrintable) && !text.contains("''") && !text.endsWith("'")) {
			return "'''\n" + text + "'''";
		}
		return parts.stream()
			.map(Quoting::quoted)
			.map((part) -> part.substring(1, part.length() - 1))
			.collect(Collectors.joining("\n", "\"\"\"\n", "\"\"\""));
	}

	private static String inline(KeyTree node) {
		if (node.isLeaf()) {
			return scalar(Objects.requireNonNull(node.value()));
		}
		if (node.isList()) {
			return node.items().stream().map(TomlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
		}
		return TomlLayout.dotted(node)
			.stream()
			.map((line) -> key(line.key()) + " = " + inline(line.node()))
			.collect(Collectors.joining(", ", "{ ", " }"));
	}

	/**
	 * Single quotes spare a path or a pattern its escapes.
	 */
	private static String scalar(Object value) {
		String text = value.toString();
		boolean literal = (text.contains("\\") || text.contains("\"")) && !text.contains("'") && isPrintable(text);
		return literal ? "'" + text + "'" : Quoting.literal(value);
	}

	private static boolean isPrintable(String text) {
		return Printable.of(text).equals(text) && text.indexOf('\uFEFF') < 0;
	}

	private static String key(List<String> steps) {
		return steps.stream()
			.map((step) -> step.matches("[A-Za-z0-9_-]+") ? step : Quoting.quoted(step))
			.collect(Collectors.joining("."));
	}

}
