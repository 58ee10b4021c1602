package dev.liveconf.format.hocon;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;

/**
 * Finds the lists that {@code +=} adds to, although nothing in the file starts them.
 * Their author may expect them to go on from another file's, or from outside their
 * {@code on-profile} table.
 */
final class AppendedLists {

	private static final String PROBE = "\0start";

	private AppendedLists() {
	}

	/**
	 * Return their paths, found by resolving the file over lists that hold only a probe.
	 */
	static Set<String> withoutStart(ConfigObject written, ConfigObject resolved, UnaryOperator<ConfigObject> resolver) {
		Set<String> paths = new HashSet<>(Substitutions.in(written));
		paths.removeAll(Substitutions.required(written));
		try {
			paths.removeIf((path) -> listAt(resolved, path).isEmpty());
			if (paths.isEmpty()) {
				return paths;
			}
			Config probes = ConfigFactory.empty();
			for (String path : paths) {
				probes = probes.withValue(path, ConfigValueFactory.fromIterable(List.of(PROBE)));
			}
			ConfigObject probed = resolver.apply(written.withFallback(probes));
			paths.removeIf((path) -> !listAt(probed, path).contains(PROBE));
			return paths;
		}
		catch (com.typesafe.config.ConfigException ex) {
			// Something that only looks like a substitution is no path.
			return Set.of();
		}
	}

	private static List<?> listAt(ConfigObject root, String path) {
		return (root.toConfig().hasPath(path) && root.toConfig().getAnyRef(path) instanceof List<?> items) ? items
				: List.of();
	}

}
