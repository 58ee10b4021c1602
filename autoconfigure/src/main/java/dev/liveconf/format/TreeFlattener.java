package dev.liveconf.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.source.Limits;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/**
 * Turns a tree into entries, named as Boot's YAML loader would name them.
 */
final class TreeFlattener {

	/**
	 * Boot's YAML loader keeps {@code {}} as an empty value in the versions whose binder
	 * accepts one.
	 */
	private static final Supplier<Boolean> keepsEmptyTables = SingletonSupplier.of(TreeFlattener::bootKeepsEmptyTables);

	private final ConfigInput input;

	private final boolean relaxed;

	private final Map<String, DocumentEntry> entries = new LinkedHashMap<>();

	private long size;

	private boolean stopped;

	private TreeFlattener(ConfigInput input, boolean relaxed) {
		this.input = input;
		this.relaxed = relaxed;
	}

	/**
	 * Flatten a tree.
	 * @param relaxed whether the keys are property names, and not those of variables
	 */
	static List<DocumentEntry> flatten(ConfigNode.Table root, ConfigInput input, boolean relaxed) {
		TreeFlattener flattener = new TreeFlattener(input, relaxed);
		flattener.addMembers(KeyPath.ROOT, root);
		return new ArrayList<>(flattener.entries.values());
	}

	private void add(KeyPath path, ConfigNode node) {
		this.size += path.toString().length();
		if (path.depth() > Limits.DEPTH) {
			stop(node, Limits.TOO_DEEP);
		}
		else if (this.size > Limits.EXPANDED_CHARS) {
			stop(node, "the file's keys expand past the limit of 32 Mi characters");
		}
		else if (node instanceof ConfigNode.Value value) {
			put(path, value.value(), node);
		}
		else if (node instanceof ConfigNode.Sequence list) {
			if (list.items().isEmpty()) {
				put(path, "", node);
			}
			for (int i = 0; i < list.items().size() && !this.stopped; i++) {
				add(path.index(i), list.items().get(i));
			}
		}
		else if (node instanceof ConfigNode.Table table) {
			// Without a value, an empty item would leave a gap in its list.
			if (table.members().isEmpty() && (path.endsInIndex() || keepsEmptyTables.get())) {
				put(path, "", node);
			}
			addMembers(path, table);
		}
	}

	private void addMembers(KeyPath parent, ConfigNode.Table table) {
		Set<String> rivals = this.relaxed ? rivals(table.members()) : Set.of();
		for (ConfigNode.Member member : table.members()) {
			if (this.stopped) {
				return;
			}
			if (rivals.contains(member.key())) {
				add(parent.exactKey(member.key()), member.value());
			}
			else {
				add(member.path() ? parent.resolve(member.key()) : parent.key(member.key()), member.value());
			}
		}
	}

	/**
	 * Return the keys that need brackets because Boot would take them for a sibling, as
	 * it takes {@code Key} for {@code key}. The most usual spelling stays as it is.
	 */
	private static Set<String> rivals(List<ConfigNode.Member> members) {
		if (members.size() < 2) {
			return Set.of();
		}
		Map<String, String> usual = new HashMap<>(2 * members.size());
		Set<String> rivals = new HashSet<>();
		for (ConfigNode.Member member : members) {
			String key = member.key();
			String other = KeyPath.isPlain(key) ? usual.putIfAbsent(KeyNames.uniform(key), key) : null;
			if (other != null && !other.equals(key)) {
				boolean better = oddness(key) < oddness(other);
				rivals.add(better ? other : key);
				usual.put(KeyNames.uniform(key), better ? key : other);
			}
		}
		return rivals;
	}

	private static int oddness(String key) {
		if (key.equals(KeyNames.uniform(key))) {
			return 0;
		}
		return ConfigurationPropertyName.isValid(key) ? 1 : 2;
	}

	private void put(KeyPath path, Object value, ConfigNode node) {
		Position at = node.position();
		DocumentEntry first = this.entries.putIfAbsent(path.toString(), new DocumentEntry(path, value, at.origin()));
		if (first != null) {
			this.input.error(at, path + " is set twice, on lines " + first.line() + " and " + at.line(), null);
		}
		if (this.entries.size() > Limits.VALUES) {
			stop(node, Limits.TOO_MANY_VALUES);
		}
	}

	private void stop(ConfigNode node, String message) {
		this.input.error(node.position(), message, null);
		this.stopped = true;
		this.entries.clear();
	}

	private static boolean bootKeepsEmptyTables() {
		try {
			Resource probe = new ByteArrayResource("a: {}".getBytes(StandardCharsets.UTF_8));
			return new YamlPropertySourceLoader().load("probe", probe)
				.stream()
				.anyMatch((source) -> source.containsProperty("a"));
		}
		catch (IOException | IllegalStateException ex) {
			return false;
		}
	}

}
