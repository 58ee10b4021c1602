package dev.liveconf.format.yaml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.Printable;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.FlowEdits;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.ValueSpan;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.source.Limits;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * Edits YAML, by the positions that SnakeYAML reports.
 */
final class YamlEditor implements DocumentEditor {

	private final String text;

	private final List<Node> documents = new ArrayList<>();

	YamlEditor(String text) {
		this.text = text;
		LoaderOptions options = new LoaderOptions();
		options.setCodePointLimit(Limits.FILE_BYTES);
		options.setMaxAliasesForCollections(Integer.MAX_VALUE);
		new Yaml(options).composeAll(new StringReader(text)).forEach(this.documents::add);
	}

	@Override
	public String replace(Document document, DocumentEntry entry, Object value) {
		ValueSpan.Route route = route(document, entry.path(), true);
		if (!route.rest().isEmpty()) {
			throw new UnsafeException("its value comes from a YAML anchor");
		}
		ValueSpan span = route.last();
		String old = this.text.substring(span.start(), span.end());
		String written = quoteLike(old, value);
		return TextEdits.splice(this.text, span.start(), span.end(), old.isEmpty() ? " " + written : written);
	}

	private static String quoteLike(String old, Object value) {
		String text = value.toString();
		if (old.startsWith("\"")) {
			return Quoting.quoted(text);
		}
		if (old.startsWith("'") && Printable.of(text).equals(text)) {
			return "'" + text.replace("'", "''") + "'";
		}
		return YamlWriter.quote(value);
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		if (document.entries().isEmpty()) {
			if (document.isConditional() || !this.documents.isEmpty()) {
				throw new UnsafeException("the file has no document for it");
			}
			return TextEdits.insertLines(this.text, this.text.length(), block(key.steps(), value, 0, 2));
		}
		ValueSpan.Route route = route(document, key, false);
		ValueSpan parent = route.last();
		if (route.rest().isEmpty()) {
			throw new UnsafeException("the file has keys under it");
		}
		if (parent.kind() == ValueSpan.Kind.BRACES || parent.kind() == ValueSpan.Kind.BRACKETS) {
			return FlowEdits.add(this.text, parent, route.rest(), Quoting.literal(value));
		}
		ValueSpan dotted = parent.children()
			.stream()
			.filter((child) -> child.key().depth() > 1
					&& child.key().startsWith(KeyPath.ROOT.resolve(route.rest().subList(0, 1))))
			.reduce((first, last) -> last)
			.orElse(null);
		if (dotted != null && dotted.kind() == ValueSpan.Kind.SCALAR && !dotted.shared()) {
			return TextEdits.insertLines(this.text, TextOffsets.nextLine(this.text, dotted.end()),
					" ".repeat(column(dotted.keyStart()))
							+ YamlWriter.quote(KeyPath.ROOT.resolve(route.rest()).toString()) + ": "
							+ YamlWriter.quote(value));
		}
		int indent = (parent.kind() == ValueSpan.Kind.SCALAR) ? column(parent.keyStart()) + 2 : column(parent.start());
		int step = (route.spans().size() > 1 && parent.kind() == ValueSpan.Kind.BLOCK_MAP)
				? Math.max(2, indent - column(parent.keyStart())) : 2;
		return TextEdits.insertLines(this.text, TextOffsets.nextLine(this.text, parent.end()),
				block(route.rest(), value, indent, step));
	}

	private String block(List<KeyPath> steps, Object value, int indent, int step) {
		StringJoiner lines = new StringJoiner(TextEdits.newline(this.text));
		for (int i = 0; i < steps.size(); i++) {
			KeyPath own = KeyPath.ROOT.resolve(steps.subList(i, i + 1));
			lines.add(
					" ".repeat(indent + i * step) + (own.endsInIndex() ? "-" : YamlWriter.quote(own.toString()) + ":"));
		}
		return lines + " " + YamlWriter.quote(value);
	}

	@Override
	public String remove(Document document, KeyPath key, List<DocumentEntry> entries) {
		ValueSpan.Route route = route(document, key, entries.get(0).path() == key);
		List<ValueSpan> spans = route.spans();
		if (!route.rest().isEmpty()) {
			throw new UnsafeException("it comes from a YAML anchor, or is spread over several keys");
		}
		ValueSpan parent = spans.get(spans.size() - 2);
		if (parent.kind() == ValueSpan.Kind.BRACES || parent.kind() == ValueSpan.Kind.BRACKETS) {
			return FlowEdits.remove(this.text, parent, route.last());
		}
		String result = withoutLines(this.text, route.last().keyStart(), route.last().end());
		// A key with nothing under it would be a key with an empty value.
		for (int i = spans.size() - 2; i > 0 && spans.get(i).children().size() == 1
				&& !spans.get(i).key().endsInIndex(); i--) {
			result = withoutLines(result, spans.get(i).keyStart(), spans.get(i).keyStart());
		}
		return result;
	}

	private static String withoutLines(String text, int start, int end) {
		return TextEdits.splice(text, TextOffsets.startOfLine(text, start), TextOffsets.nextLine(text, end), "");
	}

	private ValueSpan.Route route(Document document, KeyPath key, boolean toValue) {
		int line = document.entries().get(0).line() - 1;
		Node root = this.documents.stream()
			.filter((node) -> node.getStartMark().getLine() <= line)
			.reduce((first, last) -> last)
			.orElseThrow(() -> new UnsafeException("its document cannot be found"));
		ValueSpan.Route route = span(root, KeyPath.ROOT, offset(root.getStartMark())).route(key.steps(), toValue);
		if (route.spans().stream().anyMatch(ValueSpan::shared)) {
			throw new UnsafeException("it is part of a YAML anchor, which other keys may use");
		}
		return route;
	}

	private ValueSpan span(Node node, KeyPath key, int keyStart) {
		int start = offset(node.getStartMark());
		List<ValueSpan> children = new ArrayList<>();
		// An alias is the very node of its anchor, which is elsewhere in the text.
		if (start < keyStart) {
			return new ValueSpan(key, keyStart, keyStart, keyStart, ValueSpan.Kind.SCALAR, children, true);
		}
		ValueSpan.Kind kind = ValueSpan.Kind.SCALAR;
		if (node instanceof MappingNode mapping) {
			kind = (mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW) ? ValueSpan.Kind.BRACES
					: ValueSpan.Kind.BLOCK_MAP;
			for (NodeTuple member : mapping.getValue()) {
				String name = (member.getKeyNode() instanceof ScalarNode scalar) ? scalar.getValue() : "";
				children
					.add(span(member.getValueNode(), KeyPath.parse(name), offset(member.getKeyNode().getStartMark())));
			}
		}
		else if (node instanceof SequenceNode list) {
			kind = (list.getFlowStyle() == DumperOptions.FlowStyle.FLOW) ? ValueSpan.Kind.BRACKETS
					: ValueSpan.Kind.BLOCK_LIST;
			for (Node item : list.getValue()) {
				children.add(span(item, KeyPath.ROOT.index(children.size()),
						Math.max(start + 1, offset(item.getStartMark()))));
			}
		}
		int end = (kind == ValueSpan.Kind.BLOCK_MAP || kind == ValueSpan.Kind.BLOCK_LIST)
				? children.get(children.size() - 1).end() : offset(node.getEndMark());
		// A block of text ends with its line ends.
		while (end > start && Character.isWhitespace(this.text.charAt(end - 1))) {
			end--;
		}
		return new ValueSpan(key, keyStart, start, end, kind, children, node.getAnchor() != null);
	}

	private int offset(Mark mark) {
		return this.text.offsetByCodePoints(0, mark.getIndex());
	}

	private int column(int offset) {
		return offset - TextOffsets.startOfLine(this.text, offset);
	}

}
