package dev.liveconf.reload.environment;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

import dev.liveconf.Secret;
import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.PlaceholderEscapes;
import dev.liveconf.load.source.HiddenOrigin;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.util.Assert;

/**
 * The values of one override, flattened as a file's would be.
 */
public final class OverrideValues {

	private final Map<String, Object> values = new LinkedHashMap<>();

	public OverrideValues(Map<String, ?> values) {
		values.forEach((key, value) -> add(KeyPath.parse(key), value));
	}

	private void add(KeyPath path, @Nullable Object value) {
		Assert.notNull(value, () -> "The override for " + path + " must not be null");
		Assert.isTrue(path.depth() <= Limits.DEPTH, Limits.TOO_DEEP);
		if (value instanceof Map<?, ?> map) {
			map.forEach((key, item) -> add(path.resolve(String.valueOf(key)), item));
		}
		else if (value instanceof Collection<?> items && !items.isEmpty()) {
			int index = 0;
			for (Object item : items) {
				add(path.index(index++), item);
			}
		}
		else if (value instanceof Secret secret) {
			this.values.put(path.toString(), track(secret));
		}
		else {
			this.values.put(path.toString(), (value instanceof Collection) ? "" : value);
		}
	}

	/**
	 * A secret's {@code toString()} is a mask, which is what a {@code String} property
	 * would get.
	 */
	private static Object track(Secret secret) {
		return OriginTrackedValue.of(PlaceholderEscapes.escape(secret.reveal()),
				new HiddenOrigin(null, HiddenOrigin.Kind.SECRET));
	}

	Map<String, Object> values() {
		return Collections.unmodifiableMap(this.values);
	}

	/**
	 * Return whether these values can change which config data applies.
	 */
	public boolean steersConfigData() {
		return this.values.keySet()
			.stream()
			.map(KeyId::of)
			.anyMatch((id) -> id.isUnder(BootKeys.CONFIG) || id.isUnder(BootKeys.PROFILES));
	}

}
