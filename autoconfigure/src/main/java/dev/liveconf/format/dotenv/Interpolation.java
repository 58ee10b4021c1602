package dev.liveconf.format.dotenv;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import dev.liveconf.core.text.PlaceholderEscapes;
import dev.liveconf.core.text.Printable;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.load.document.InterpolatedValue;
import dev.liveconf.load.document.SubstitutedValue;
import dev.liveconf.load.session.OtherSources;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates the values of one .env file, in file order, as Docker Compose does.
 * Wherever Spring would resolve a placeholder to the same text, the result keeps one, so
 * that the value stays tied to its variable.
 */
final class Interpolation {

	/**
	 * The one form that a file's own fingerprint counts as a Spring placeholder.
	 */
	private static final Pattern SHELL_DEFAULT = Pattern.compile("(?<!\\\\)(\\$\\{[A-Z_][A-Z0-9_]*+):?-");

	private final ConfigInput input;

	private final OtherSources others = OtherSources.current();

	private final Map<String, Text> earlier = new HashMap<>();

	/**
	 * How many assignments each name has from the current one on.
	 */
	private final Map<String, Integer> remaining = new HashMap<>();

	private long size;

	/**
	 * Prepare for a file.
	 * @param assignments all of its assignments
	 */
	Interpolation(ConfigInput input, List<Assignment> assignments) {
		this.input = input;
		assignments.forEach((assignment) -> this.remaining.merge(assignment.key(), 1, Integer::sum));
	}

	/**
	 * Return the value of the next assignment, in which a literal <code>${</code> is
	 * escaped.
	 */
	Object next(String name, String text, Position position) {
		Value value = new Value(name, position);
		Text result = value.expand(text, 0);
		this.earlier.put(name, result);
		this.remaining.merge(name, -1, Integer::sum);
		if (!text.contains("${")) {
			return text;
		}
		String written = SHELL_DEFAULT.matcher(text).replaceAll("$1:");
		return new InterpolatedValue(written,
				value.unmet ? null : new SubstitutedValue(result.text(), List.copyOf(value.references)),
				value.portable);
	}

	/**
	 * Interpolated text.
	 *
	 * @param text the text, with Spring's placeholders
	 * @param empty whether those resolve to nothing, or are not set
	 * @param references the variables that it was built from, and no longer names
	 */
	private record Text(String text, boolean empty, Set<String> references) {

		static Text of(String text) {
			return new Text(text, text.isEmpty(), Set.of());
		}

	}

	/**
	 * The interpolation of one assignment.
	 */
	private final class Value {

		private final String name;

		private final Position position;

		private final Set<String> references = new LinkedHashSet<>();

		private boolean portable = true;

		private boolean unmet;

		Value(String name, Position position) {
			this.name = name;
			this.position = position;
		}

		Text expand(String text, int depth) {
			if (!text.contains("${")) {
				return Text.of(text);
			}
			if (depth > Limits.DEPTH) {
				return refuse(Limits.TOO_DEEP);
			}
			Map<Integer, Integer> braces = PlaceholderEscapes.pairBraces(text);
			StringBuilder result = new StringBuilder();
			boolean empty = true;
			int next = 0;
			for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", Math.max(next, start + 1))) {
				Integer end = braces.get(start + 1);
				if (end != null && !text.startsWith("\\", start - 1)) {
					Text part = expandBraces(text.substring(start + 2, end), depth + 1);
					empty &= start == next && part.empty();
					append(result, text.substring(next, start));
					append(result, part.text());
					next = end + 1;
				}
			}
			append(result, text.substring(next));
			return new Text(result.toString(), empty && next == text.length(), this.references);
		}

		private void append(StringBuilder result, String part) {
			char last = result.isEmpty() ? ' ' : result.charAt(result.length() - 1);
			Interpolation.this.size += part.length();
			if (Interpolation.this.size > Limits.EXPANDED_CHARS) {
				refuse("its variables expand past the limit of 32 Mi characters");
			}
			else if ((last == '\\' && part.startsWith("${")) || (last == '$' && part.startsWith("{"))) {
				refuse("the parts of " + this.name + " would join into a placeholder, or an escaped one");
			}
			else {
				result.append(part);
			}
		}

		private Text expandBraces(String content, int depth) {
			BracedExpression expression = BracedExpression.parse(content);
			if (expression == null) {
				return Text.of("${" + expandDefault(content, depth) + "}");
			}
			String variable = expression.name();
			Text found = find(variable);
			boolean given = found != null && !(expression.rejectsEmpty() && found.empty());
			this.portable &= isPortable(expression);
			if (expression.operator().equals("+")) {
				this.references.add(variable);
				return given ? expand(expression.word(), depth) : Text.of("");
			}
			if (found != null && given) {
				return refer(variable, found);
			}
			if (expression.operator().equals("?")) {
				return demand(expression);
			}
			if (expression.operator().isEmpty()) {
				return new Text("${" + variable + "}", true, Set.of());
			}
			Text word = expand(expression.word(), depth);
			if (found == null && !isAssignedFromHere(variable)) {
				// A source that is added after config data may still set it.
				return new Text("${" + variable + ":" + word.text() + "}", word.empty(), Set.of());
			}
			this.references.add(variable);
			return word;
		}

		/**
		 * Expand what is nested in a placeholder of Spring's, whose key may be in this
		 * file.
		 */
		private String expandDefault(String content, int depth) {
			int colon = content.indexOf(':');
			String key = (colon >= 0) ? content.substring(0, colon) : content;
			return (colon >= 0 && !key.contains("${")) ? key + ":" + expand(content.substring(colon + 1), depth).text()
					: expand(content, depth).text();
		}

		private @Nullable Text find(String variable) {
			String above = Interpolation.this.others.above(variable);
			Text own = Interpolation.this.earlier.get(variable);
			if (above != null || own != null) {
				return (above != null) ? Text.of(above) : own;
			}
			String below = Interpolation.this.others.below(variable);
			return (below != null) ? Text.of(below) : null;
		}

		/**
		 * Name a variable, unless Spring would take a later assignment for it.
		 */
		private Text refer(String variable, Text found) {
			if (!isAssignedFromHere(variable) || Interpolation.this.others.above(variable) != null) {
				return new Text("${" + variable + "}", found.empty(), Set.of());
			}
			this.references.add(variable);
			this.references.addAll(found.references());
			return found;
		}

		private Text demand(BracedExpression expression) {
			// Nothing gets this value if a real variable takes its place.
			if (Interpolation.this.others.above(this.name) == null) {
				this.unmet = true;
				String reason = expression.word().isBlank() ? "" : ": " + Printable.of(expression.word());
				FormatInputs.missingVariable(Interpolation.this.input, this.position,
						this.name + " needs " + expression.name() + ", which is "
								+ ((find(expression.name()) != null) ? "empty" : "not set") + reason,
						"Set " + expression.name() + " in the environment, or on an earlier line.");
			}
			return Text.of("");
		}

		private boolean isAssignedFromHere(String variable) {
			return Interpolation.this.remaining.getOrDefault(variable, 0) > 0;
		}

		/**
		 * Return whether Spring reads the written form alike, unless a real variable is
		 * empty.
		 */
		private boolean isPortable(BracedExpression expression) {
			Text own = Interpolation.this.earlier.get(expression.name());
			boolean reassigned = isAssignedFromHere(expression.name());
			if (expression.operator().isEmpty()) {
				return own == null || !reassigned;
			}
			return expression.operator().equals("-") && SHELL_DEFAULT.matcher("${" + expression.name() + "-").matches()
					&& !reassigned && !(own != null && own.empty() && expression.rejectsEmpty());
		}

		private Text refuse(String message) {
			Interpolation.this.input.error(this.position, message, null);
			return Text.of("");
		}

	}

}
