package dev.liveconf.reload.environment;

import java.util.Set;

import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * A property source of our own that lists no names, so that {@code /actuator/env} and the
 * binder's search for map keys see the real sources.
 */
abstract class UnlistedPropertySource extends EnumerablePropertySource<Object> implements PropertySourceInfo {

	private static final String PREFIX = "liveconf-";

	private static final Set<String> NAMES = Set.of("placeholders", "readers", "dotted-keys");

	UnlistedPropertySource(String name) {
		super(PREFIX + name);
	}

	/**
	 * Return whether a source is one of these. Its name tells, since a library may have
	 * wrapped it.
	 */
	static boolean isUnlisted(PropertySource<?> source) {
		return source.getName().startsWith(PREFIX) && NAMES.contains(source.getName().substring(PREFIX.length()));
	}

	@Override
	public String[] getPropertyNames() {
		return new String[0];
	}

	@Override
	public boolean isImmutable() {
		return true;
	}

}
