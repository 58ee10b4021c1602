package dev.liveconf.reload.environment;

import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.core.env.EnumerablePropertySource;

/**
 * A property source of our own that lists no names, so that {@code /actuator/env} and the
 * binder's search for map keys see the real sources.
 */
abstract class UnlistedPropertySource extends EnumerablePropertySource<Object> implements PropertySourceInfo {

	UnlistedPropertySource(String name) {
		super(name);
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
