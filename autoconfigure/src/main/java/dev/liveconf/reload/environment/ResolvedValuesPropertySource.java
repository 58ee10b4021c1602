package dev.liveconf.reload.environment;

import java.util.HashMap;
import java.util.Map;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.text.PlaceholderEscapes;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.PropertyResolver;

/**
 * Serves the keys that have placeholders, already resolved, while a commit swaps the
 * sources. Spring looks up one placeholder after the other, so across a commit
 * {@code ${host}:${port}} could get the old host and the new port.
 */
final class ResolvedValuesPropertySource extends UnlistedPropertySource implements OriginLookup<String> {

	private static final ThreadLocal<@Nullable Boolean> resolving = new ThreadLocal<>();

	private final Map<String, EffectiveValue> values;

	private final PropertyResolver environment;

	private volatile boolean current;

	private ResolvedValuesPropertySource(Map<String, EffectiveValue> values, PropertyResolver environment) {
		super("liveconf-placeholders");
		this.values = values;
		this.environment = environment;
	}

	static @Nullable ResolvedValuesPropertySource of(EffectiveValues all, PropertyResolver environment) {
		Map<String, EffectiveValue> values = new HashMap<>();
		for (EffectiveValue value : all.all()) {
			ResolvedText resolved = value.resolved();
			// The binder takes a whole list from the first source that has one of its
			// items.
			if (resolved != null && resolved.fault() == null && !resolved.varies() && !resolved.keys().isEmpty()
					&& value.winner().listId() == null) {
				values.put(KeyNames.uniform(value.id()), value);
			}
		}
		return values.isEmpty() ? null : new ResolvedValuesPropertySource(values, environment);
	}

	void setCurrent(boolean current) {
		this.current = current;
	}

	@Override
	public @Nullable Object getProperty(String name) {
		EffectiveValue value = find(name);
		if (value == null || resolving.get() != null) {
			return null;
		}
		// Between commits the real sources answer, since others may change them too.
		if (this.current) {
			String present = resolve(name);
			if (this.current) {
				return (present != null) ? PlaceholderEscapes.escape(present) : null;
			}
		}
		return PlaceholderEscapes.escape(value.text());
	}

	private @Nullable String resolve(String name) {
		resolving.set(true);
		try {
			return this.environment.getProperty(name);
		}
		catch (IllegalArgumentException ex) {
			// The caller meets the same fault in the real source.
			return null;
		}
		finally {
			resolving.remove();
		}
	}

	private @Nullable EffectiveValue find(String name) {
		EffectiveValue value = this.values.get(KeyNames.uniform(name));
		return (value != null && value.id().equals(KeyNames.id(name))) ? value : null;
	}

	@Override
	public @Nullable Origin getOrigin(String name) {
		EffectiveValue value = find(name);
		return (value != null) ? PropertySourceOrigin.get(value.winner().source(), value.winner().written()) : null;
	}

}
