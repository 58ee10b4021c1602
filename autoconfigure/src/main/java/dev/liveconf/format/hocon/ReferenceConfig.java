package dev.liveconf.format.hocon;

import java.util.LinkedHashMap;
import java.util.Map;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.liveconf.ConfigException;

import org.springframework.core.env.PropertyResolver;
import org.springframework.util.ClassUtils;

/**
 * Resolves a file against the {@code reference.conf} files of libraries, as the HOCON
 * library does, without making their keys the file's.
 */
final class ReferenceConfig {

	private ReferenceConfig() {
	}

	/**
	 * Resolve a file.
	 * @param written the file, unresolved
	 * @param options how to resolve what neither the file nor a library has
	 * @param environment beats a library's single value, as it beats the file's
	 */
	static ConfigObject resolve(ConfigObject written, ConfigResolveOptions options, PropertyResolver environment) {
		if (written.toConfig().isResolved()) {
			return written;
		}
		Config reference = ConfigFactory.parseResources(ClassUtils.getDefaultClassLoader(), "reference.conf");
		for (String path : Substitutions.in(written)) {
			reference = environment.containsProperty(path) ? without(reference, path) : reference;
		}
		// A library may have substitutions that only its own users define.
		ConfigObject merged = written.toConfig()
			.withFallback(reference)
			.resolve(options.setAllowUnresolved(true))
			.root();
		return retain(merged, written).toConfig().resolve(options).root();
	}

	private static Config without(Config reference, String path) {
		try {
			return reference.withoutPath(path);
		}
		catch (ConfigException ex) {
			return reference;
		}
	}

	/**
	 * Keep what the file wrote. A value that it built with a substitution is kept whole.
	 */
	private static ConfigObject retain(ConfigObject merged, ConfigObject written) {
		Map<String, ConfigValue> kept = new LinkedHashMap<>();
		for (String key : written.keySet()) {
			ConfigValue value = merged.get(key);
			ConfigValue own = written.get(key);
			if (value instanceof ConfigObject object && own instanceof ConfigObject table
					&& Substitutions.directlyIn(own).isEmpty()) {
				kept.put(key, retain(object, table));
			}
			else if (value != null) {
				kept.put(key, value);
			}
		}
		return ConfigValueFactory.fromMap(kept).withOrigin(written.origin());
	}

}
