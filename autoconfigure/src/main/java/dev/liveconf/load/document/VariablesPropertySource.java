package dev.liveconf.load.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Variables from a file. Boot maps their names as it does the real ones because of this
 * class's parent and the end of its name.
 */
final class VariablesPropertySource extends SystemEnvironmentPropertySource
		implements OriginLookup<String>, PropertySourceInfo {

	private final Map<String, Object> tracked;

	VariablesPropertySource(String name, Map<String, Object> tracked) {
		super(name + "-" + StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, untracked(tracked));
		this.tracked = tracked;
	}

	private static Map<String, Object> untracked(Map<String, Object> tracked) {
		Map<String, Object> values = new LinkedHashMap<>(2 * tracked.size());
		tracked.forEach((name, value) -> values.put(name, ((OriginTrackedValue) value).getValue()));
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

}
