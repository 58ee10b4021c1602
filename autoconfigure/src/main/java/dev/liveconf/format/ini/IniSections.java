package dev.liveconf.format.ini;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.load.source.Limits;

/**
 * Gathers the keys of an INI file: merges sections, numbers list items, handles *
 * repeated keys and applies {@code [DEFAULT]}.
 */
final class IniSections {

	private static final String DEFAULT = "DEFAULT";

	private final ConfigInput input;

	private final Map<String, Section> sections = new LinkedHashMap<>();

	IniSections(ConfigInput input) {
		this.input = input;
		open(KeyPath.ROOT, input.position(1, 1));
	}

	void open(KeyPath path, Position position) {
		this.sections.computeIfAbsent(path.toString(),
				(name) -> new Section(position, new LinkedHashMap<>(), new HashMap<>()));
	}

	/**
	 * Add a key to an open section.
	 * @return the key, with its index if it was {@code k[]}
	 */
	String add(KeyPath path, String written, ConfigNode.Value value) {
		Section section = Objects.requireNonNull(this.sections.get(path.toString()));
		String key = written;
		if (written.endsWith("[]") && written.length() > 2) {
			String list = written.substring(0, written.length() - 2);
			key = list + "[" + (section.listSizes().merge(list, 1, Integer::sum) - 1) + "]";
		}
		ConfigNode first = section.values().putIfAbsent(key, value);
		if (first != null) {
			section.values().put(key, repeat(key, first, value));
		}
		return key;
	}

	private ConfigNode repeat(String key, ConfigNode first, ConfigNode.Value value) {
		ImportOptions.Repeated repeated = FormatInputs.fileOf(this.input).options().repeated();
		if (repeated == null) {
			this.input.error(value.position(), key + " is set twice, on lines " + first.position()
				.line() + " and " + value.position().line(), "For a list, write " + key
						+ "[] on each line. Or import the file with liveconf:, and [repeated=list] or [repeated=last] after its name.");
			return first;
		}
		if (repeated == ImportOptions.Repeated.LAST) {
			return value;
		}
		ConfigNode.Sequence list = (first instanceof ConfigNode.Sequence begun) ? begun
				: new ConfigNode.Sequence(new ArrayList<>(List.of(first)), first.position());
		list.items().add(value);
		return list;
	}

	ConfigNode.Table toTable() {
		Section defaults = this.sections.get(DEFAULT);
		ConfigNode.Table root = new ConfigNode.Table(new ArrayList<>(), this.input.position(1, 1));
		if (defaults != null && (long) defaults.values().size() * this.sections.size() > Limits.VALUES) {
			this.input.error(defaults.position(), Limits.TOO_MANY_VALUES + ", counting those that sections inherit",
					null);
			return root;
		}
		this.sections.forEach((name, section) -> {
			if (section == defaults) {
				return;
			}
			List<ConfigNode.Member> members = name.isEmpty() ? root.members()
					: new ArrayList<>(section.values().size());
			section.values().forEach((key, value) -> members.add(new ConfigNode.Member(key, true, value)));
			// In a branch, an inherited key would beat the value that its section has
			// outside.
			if (defaults != null && Condition.TABLES.stream().noneMatch(name::startsWith)) {
				inherit(defaults, section, members);
			}
			if (!name.isEmpty() && !members.isEmpty()) {
				root.members()
					.add(new ConfigNode.Member(name, true, new ConfigNode.Table(members, section.position())));
			}
		});
		return root;
	}

	private static void inherit(Section defaults, Section section, List<ConfigNode.Member> members) {
		Set<KeyId> own = section.values().keySet().stream().map(IniSections::stem).collect(Collectors.toSet());
		defaults.values().forEach((key, value) -> {
			if (!own.contains(stem(key))) {
				members.add(new ConfigNode.Member(key, true, value));
			}
		});
	}

	/**
	 * Return what a key has in common with its other spellings and its list's items.
	 */
	private static KeyId stem(String key) {
		return KeyId.of(KeyPath.parse(key.replaceFirst("\\[\\d+].*", "")));
	}

	private record Section(Position position, Map<String, ConfigNode> values, Map<String, Integer> listSizes) {

	}

}
