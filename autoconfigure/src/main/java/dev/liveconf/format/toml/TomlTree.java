package dev.liveconf.format.toml;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.Numbers;
import org.tomlj.TomlArray;
import org.tomlj.TomlElement;
import org.tomlj.TomlKeyValue;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/**
 * Builds a table of the shared tree from tomlj's tables, one for each {@link TomlPart}
 * that has some of it.
 */
final class TomlTree {

	/**
	 * A finished {@link ConfigNode}, or a {@link TomlTree} or {@link TableArray} that a
	 * later header may add to.
	 */
	private final Map<String, Object> members = new LinkedHashMap<>();

	private final Position position;

	TomlTree(Position position) {
		this.position = position;
	}

	/**
	 * Add what the next part has for this table.
	 * @param positions finds a position of that part in the file
	 * @return whether it only adds to the earlier parts. If not, the tree is spoilt, and
	 * only tomlj can tell whether TOML allows what the part does
	 */
	boolean add(TomlTable table, Function<TomlPosition, Position> positions) {
		for (TomlElement element : table.elements()) {
			if (element instanceof TomlKeyValue pair && !add(pair, positions)) {
				return false;
			}
		}
		return true;
	}

	private boolean add(TomlKeyValue pair, Function<TomlPosition, Position> positions) {
		TomlValue value = pair.value();
		// tomlj gives no position to a table that is only the a of [a.b], and that of
		// the key to what a header or a dotted key makes.
		boolean implied = value.position() == null;
		Position position = positionOf(implied ? pair : value, this.position, positions);
		boolean open = implied || Objects.equals(value.position(), pair.position());
		if (open && value.get() instanceof TomlTable table) {
			return (implied || !this.members.containsKey(pair.key())) && this.members.computeIfAbsent(pair.key(),
					(key) -> new TomlTree(position)) instanceof TomlTree tree && tree.add(table, positions);
		}
		if (open && value.get() instanceof TomlArray array) {
			Object member = this.members.computeIfAbsent(pair.key(),
					(key) -> new TableArray(new ArrayList<>(), position));
			if (member instanceof TableArray tables) {
				tables.items().addAll(items(array, position, positions));
			}
			return member instanceof TableArray;
		}
		// A table that is only implied has no values, so no earlier part has this key.
		this.members.put(pair.key(), node(value, position, positions));
		return true;
	}

	ConfigNode.Table build() {
		List<ConfigNode.Member> members = new ArrayList<>(this.members.size());
		this.members.forEach((key, member) -> {
			ConfigNode node = (member instanceof TomlTree tree) ? tree.build() : (member instanceof TableArray array)
					? new ConfigNode.Sequence(array.items(), array.position()) : (ConfigNode) member;
			// A header with nothing under it sets nothing, while {} is a value.
			if (!(member instanceof TomlTree && node instanceof ConfigNode.Table table && table.members().isEmpty())) {
				members.add(new ConfigNode.Member(key, false, node));
			}
		});
		return new ConfigNode.Table(members, this.position);
	}

	private static ConfigNode node(TomlValue value, Position position, Function<TomlPosition, Position> positions) {
		Object content = value.get();
		if (content instanceof TomlTable table) {
			TomlTree tree = new TomlTree(position);
			tree.add(table, positions);
			return tree.build();
		}
		return (content instanceof TomlArray array)
				? new ConfigNode.Sequence(items(array, position, positions), position)
				: new ConfigNode.Value(scalar(content), position);
	}

	private static List<ConfigNode> items(TomlArray array, Position outer, Function<TomlPosition, Position> positions) {
		List<ConfigNode> items = new ArrayList<>(array.size());
		for (int i = 0; i < array.size(); i++) {
			TomlValue item = array.entry(i).value();
			items.add(node(item, positionOf(item, outer, positions), positions));
		}
		return items;
	}

	private static Position positionOf(TomlElement element, Position outer,
			Function<TomlPosition, Position> positions) {
		TomlPosition position = element.position();
		return (position != null) ? positions.apply(position) : outer;
	}

	/**
	 * Dates and times become ISO text, which Spring converts in any locale.
	 */
	private static Object scalar(Object value) {
		if (value instanceof Long number) {
			return Numbers.narrow(number.longValue());
		}
		if (value instanceof OffsetDateTime time) {
			return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
		}
		if (value instanceof LocalDateTime time) {
			return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
		}
		if (value instanceof LocalTime time) {
			return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
		}
		return (value instanceof LocalDate date) ? date.toString() : value;
	}

	/**
	 * The items that {@code [[name]]} headers have made so far.
	 */
	private record TableArray(List<ConfigNode> items, Position position) {
	}

}
