package dev.liveconf.format.hocon;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Reads the substitutions of an unresolved tree. The library hides them, so they are
 * taken from its rendering.
 */
final class Substitutions {

	private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\{(\\??)([^}]{1,1000})}");

	private static final ConfigRenderOptions ONE_VALUE_A_LINE = ConfigRenderOptions.concise().setFormatted(true);

	private final ConfigObject root;

	private final Map<String, Double> sizes = new HashMap<>();

	private Substitutions(ConfigObject root) {
		this.root = root;
	}

	static Set<String> required(ConfigObject root) {
		if (root.toConfig().isResolved()) {
			return Set.of();
		}
		Set<String> paths = new HashSet<>();
		SUBSTITUTION.matcher(root.render(ONE_VALUE_A_LINE))
			.results()
			.filter((match) -> match.group(1).isEmpty())
			.forEach((match) -> paths.add(match.group(2)));
		return paths;
	}

	static List<String> in(@Nullable ConfigValue value) {
		return (value != null) ? in(value.render(ONE_VALUE_A_LINE)) : List.of();
	}

	private static List<String> in(String rendering) {
		return SUBSTITUTION.matcher(rendering).results().map((match) -> match.group(2)).toList();
	}

	/**
	 * Return the substitutions that a value is made of, but not those of its members.
	 */
	static List<String> directlyIn(@Nullable ConfigValue value) {
		return (value == null || isStructureKnown(value)) ? List.of() : in(value);
	}

	private static boolean isStructureKnown(ConfigValue value) {
		try {
			return (value instanceof ConfigObject object) ? object.values() != null : value.valueType() != null;
		}
		catch (ConfigException.NotResolved ex) {
			return false;
		}
	}

	static @Nullable ConfigValue child(@Nullable ConfigValue value, String key) {
		try {
			return (value instanceof ConfigObject object) ? object.get(key) : null;
		}
		catch (ConfigException.NotResolved ex) {
			return null;
		}
	}

	/**
	 * Estimate the size after resolving, since a few lines can double it without end.
	 */
	static boolean expandTooFar(ConfigObject root) {
		return !root.toConfig().isResolved() && new Substitutions(root).sizeOf(root, "") > Limits.EXPANDED_CHARS;
	}

	private double sizeOf(ConfigValue value, String path) {
		Double known = this.sizes.putIfAbsent(path, 0.0);
		if (known != null) {
			return known;
		}
		double size = 0;
		if (value instanceof ConfigObject object && directlyIn(value).isEmpty()) {
			for (Map.Entry<String, ConfigValue> member : object.entrySet()) {
				size += member.getKey().length() + sizeOf(member.getValue(),
						(path.isEmpty() ? "" : path + ".") + ConfigUtil.joinPath(member.getKey()));
			}
		}
		else {
			size = sizeOfText(value.render(ONE_VALUE_A_LINE), path);
		}
		this.sizes.put(path, size);
		return size;
	}

	private double sizeOfText(String rendering, String path) {
		double size = rendering.length();
		double factor = 1;
		for (String line : rendering.lines().toList()) {
			int circular = 0;
			for (String reference : in(line)) {
				double referenced = reference.equals(path) ? 0 : sizeAt(reference);
				size += referenced;
				// Each reference to a value still being defined repeats its earlier
				// definition.
				circular += (referenced == 0) ? 1 : 0;
			}
			factor *= Math.max(1, circular);
		}
		return size * factor;
	}

	private double sizeAt(String reference) {
		ConfigValue value = this.root;
		List<String> keys = new ArrayList<>();
		try {
			for (String key : ConfigUtil.splitPath(reference)) {
				ConfigValue child = child(value, key);
				if (child == null) {
					// Inside an unresolved object, the whole of it is the bound.
					return directlyIn(value).isEmpty() ? 1 : Math.max(1, sizeOf(value, ConfigUtil.joinPath(keys)));
				}
				keys.add(key);
				value = child;
			}
		}
		catch (ConfigException.BadPath ex) {
			return 1;
		}
		return sizeOf(value, ConfigUtil.joinPath(keys));
	}

}
