package dev.liveconf.format.writer;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;

/**
 * Adds to and removes from braces and brackets, in JSON and YAML.
 */
public final class FlowEdits {

	private FlowEdits() {
	}

	/**
	 * Add a last member or item, laid out like the one before it.
	 */
	public static String add(String text, ValueSpan container, List<KeyPath> steps, String value) {
		String content = value;
		for (int i = steps.size() - 1; i > 0; i--) {
			content = steps.get(i).endsInIndex() ? "[" + content + "]" : "{ " + key(steps.get(i)) + content + " }";
		}
		String member = (container.kind() == ValueSpan.Kind.BRACES) ? key(steps.get(0)) + content : content;
		if (container.children().isEmpty()) {
			return TextEdits.splice(text, container.start() + 1, container.start() + 1, member);
		}
		ValueSpan last = container.children().get(container.children().size() - 1);
		String indent = text.substring(TextOffsets.startOfLine(text, last.keyStart()), last.keyStart());
		int lineEnd = TextOffsets.endOfLine(text, last.end());
		if (!indent.isBlank() || lineEnd >= container.end()) {
			return TextEdits.splice(text, last.end(), last.end(), ", " + member);
		}
		// A comment after the last member stays on that member's line.
		boolean trailingComma = text.startsWith(",", TextOffsets.skipSpaces(text, last.end()));
		String added = TextEdits.splice(text, lineEnd, lineEnd,
				TextEdits.newline(text) + indent + member + (trailingComma ? "," : ""));
		return trailingComma ? added : TextEdits.splice(added, last.end(), last.end(), ",");
	}

	private static String key(KeyPath step) {
		return Quoting.quoted(KeyPath.ROOT.resolve(List.of(step)).toString()) + ": ";
	}

	/**
	 * Remove a member or item with its comma, and its line if nothing else is on it.
	 */
	public static String remove(String text, ValueSpan container, ValueSpan member) {
		int after = TextOffsets.skipSpaces(text, member.end());
		boolean comma = text.startsWith(",", after);
		int end = comma ? TextOffsets.skipSpaces(text, after + 1) : member.end();
		int lineStart = TextOffsets.startOfLine(text, member.keyStart());
		boolean alone = text.substring(lineStart, member.keyStart()).isBlank()
				&& TextOffsets.skipSpaces(text, end) == TextOffsets.endOfLine(text, end);
		String result = alone ? TextEdits.splice(text, lineStart, TextOffsets.nextLine(text, end), "")
				: TextEdits.splice(text, member.keyStart(), end, "");
		int index = container.children().indexOf(member);
		int previousComma = (!comma && index > 0)
				? TextOffsets.skipSpaces(text, container.children().get(index - 1).end()) : -1;
		if (previousComma < 0 || !text.startsWith(",", previousComma)) {
			return result;
		}
		boolean adjacent = TextOffsets.skipSpaces(text, previousComma + 1) == member.keyStart();
		return TextEdits.splice(result, previousComma, adjacent ? member.keyStart() : previousComma + 1, "");
	}

}
