package dev.liveconf.load.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Values that are looked up as environment variables are, and that know their origins.
 */
public final class VariablesPropertySource extends SystemEnvironmentPropertySource
		implements OriginLookup<String>, PropertySourceInfo {

	private final Map<String, Object> tracked;

	private final @Nullable String prefix;

	/**
	 * Create a source.
	 * @param tracked the values, each of which may be an {@link OriginTrackedValue}
	 * @param prefix what the name of every variable starts with, if anything
	 */
	public VariablesPropertySource(String name, Map<String, Object> tracked, @Nullable String prefix) {
		super(name, untracked(tracked));
		this.tracked = tracked;
		this.prefix = prefix;
	}

	/**
	 * Return a source for a file. The end of its name has Boot map its keys as it maps
	 * real variables.
	 */
	static VariablesPropertySource ofFile(String name, Map<String, Object> tracked, @Nullable String prefix) {
		return new VariablesPropertySource(name + "-" + StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
				tracked, prefix);
	}

	/**
	 * Return what the names of the real variables among some sources start with, if
	 * anything.
	 */
	public static @Nullable String prefixAmong(List<PropertySource<?>> sources) {
		for (PropertySource<?> source : sources) {
			if (source.getName().equals(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME)
					&& source instanceof PropertySourceInfo info) {
				return info.getPrefix();
			}
		}
		return null;
	}

	private static Map<String, Object> untracked(Map<String, Object> tracked) {
		Map<String, Object> values = new LinkedHashMap<>(2 * tracked.size());
		tracked.forEach((name, value) -> values.put(name,
				(value instanceof OriginTrackedValue known) ? known.getValue() : value));
		return Collections.unmodifiableMap(values);
	}

	@Override
	public @Nullable Origin getOrigin(String key) {
		return Origin.from(this.tracked.get(resolvePropertyName(key)));
	}

	@Override
	public boolean isImmutable() {
		return true;
	}

	@Override
	public @Nullable String getPrefix() {
		return this.prefix;
	}

}
