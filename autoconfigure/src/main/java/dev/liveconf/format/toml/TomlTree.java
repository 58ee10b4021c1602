package dev.liveconf.format.toml;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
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

/** Turns tomlj's tables into the tree that all formats share. */
final class TomlTree {

	private final Function<TomlPosition, Position> positions;

	TomlTree(Function<TomlPosition, Position> positions) {
		this.positions = positions;
	}

	ConfigNode.Table table(TomlTable table, Position position) {
		List<ConfigNode.Member> members = new ArrayList<>();
		for (TomlElement element : table.elements()) {
			if (element instanceof TomlKeyValue pair) {
				addMember(pair, position, members);
			}
		}
		return new ConfigNode.Table(members, position);
	}

	private void addMember(TomlKeyValue pair, Position outer, List<ConfigNode.Member> members) {
		TomlValue value = pair.value();
		// tomlj gives no position to a table that is only the a of [a.b], and that of
		// the key to what a header or a dotted key makes.
		boolean implied = value.position() == null;
		boolean madeByKey = implied || Objects.equals(value.position(), pair.position());
		ConfigNode node = node(value, positionOf(implied ? pair : value, outer));
		// A header with nothing under it sets nothing, while {} is a value.
		if (!(madeByKey && node instanceof ConfigNode.Table table && table.members().isEmpty())) {
			members.add(new ConfigNode.Member(pair.key(), false, node));
		}
	}

	private ConfigNode node(TomlValue value, Position position) {
		if (value.get() instanceof TomlTable table) {
			return table(table, position);
		}
		if (value.get() instanceof TomlArray array) {
			List<ConfigNode> items = new ArrayList<>(array.size());
			for (int i = 0; i < array.size(); i++) {
				TomlValue item = array.entry(i).value();
				items.add(node(item, positionOf(item, position)));
			}
			return new ConfigNode.Sequence(items, position);
		}
		return new ConfigNode.Value(scalar(value.get()), position);
	}

	private Position positionOf(TomlElement element, Position outer) {
		TomlPosition position = element.position();
		return (position != null) ? this.positions.apply(position) : outer;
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

}
