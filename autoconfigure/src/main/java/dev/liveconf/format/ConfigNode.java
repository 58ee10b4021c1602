package dev.liveconf.format;

import java.util.List;

/**
 * A part of a config file's tree.
 */
public sealed interface ConfigNode {

	/**
	 * Return where this part starts.
	 * @return the position
	 */
	Position position();

	/**
	 * A single value.
	 *
	 * @param value a string, number or boolean; the empty string for a format's null
	 * @param position where it starts
	 */
	record Value(Object value, Position position) implements ConfigNode {

	}

	/**
	 * A list.
	 *
	 * @param items the items
	 * @param position where it starts
	 */
	record Sequence(List<ConfigNode> items, Position position) implements ConfigNode {

	}

	/**
	 * Keys and their values.
	 *
	 * @param members the members in file order
	 * @param position where it starts
	 */
	record Table(List<Member> members, Position position) implements ConfigNode {

	}

	/**
	 * One key of a table.
	 *
	 * @param key the key as it was written, without quotes
	 * @param path whether dots and brackets in the key separate steps, as they do in
	 * YAML; if not, the key is one step whatever it holds
	 * @param value its value
	 */
	record Member(String key, boolean path, ConfigNode value) {

	}

}
