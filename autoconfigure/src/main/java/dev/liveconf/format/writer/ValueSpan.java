package dev.liveconf.format.writer;

import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyPath;

/**
 * Where a JSON or YAML value is in its text, with the values inside it.
 *
 * @param key its key in its parent, which may be several steps, or its index
 * @param keyStart the offset of its key, or of the value if it has none
 * @param start the offset of the value
 * @param end the offset after the value
 * @param kind what the value is
 * @param children the members or items
 * @param shared whether a YAML anchor lets other places use it
 */
public record ValueSpan(KeyPath key, int keyStart, int start, int end, Kind kind, List<ValueSpan> children,
		boolean shared) {

	/**
	 * Follow steps as far as they lead. A file can spread one path over several members,
	 * as in {@code "a.b"} beside {@code "a"}, so the route that goes furthest wins.
	 */
	public Route route(List<KeyPath> steps, boolean toValue) {
		Route best = new Route(List.of(this), steps);
		for (ValueSpan child : steps.isEmpty() ? List.<ValueSpan>of() : this.children) {
			int matched = DocumentEditor.match(child.key, steps);
			if (matched > 0 && (matched == steps.size() || child.kind != Kind.SCALAR || child.start == child.end)) {
				Route route = child.route(steps.subList(matched, steps.size()), toValue);
				boolean exact = route.rest().isEmpty() && toValue && route.last().children.isEmpty();
				if (route.rest().size() < best.rest().size() || (exact && (!best.last().children.isEmpty()
						|| child.key.lastKey().equals(steps.get(matched - 1).lastKey())))) {
					best = new Route(Stream.concat(Stream.of(this), route.spans().stream()).toList(), route.rest());
				}
			}
		}
		return best;
	}

	public enum Kind {

		SCALAR, BRACES, BRACKETS, BLOCK_MAP, BLOCK_LIST

	}

	/**
	 * The values that lead to a key, and the steps for which there is none.
	 */
	public record Route(List<ValueSpan> spans, List<KeyPath> rest) {

		public ValueSpan last() {
			return this.spans.get(this.spans.size() - 1);
		}

	}

}
