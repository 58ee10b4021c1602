package dev.liveconf.reload.environment;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one value's placeholders within one generation. Spring looks them up one after
 * the other, so across a commit {@code ${host}:${port}} could get the old host and the
 * new port.
 * <p>
 * This source sees a thread ask for such a value, and lets the real sources answer. Only
 * if a commit comes between that and the look-ups that follow does its successor answer
 * those, with what they were before. It resolves nothing itself, because a child context
 * or a placeholder configurer may have other values for them.
 */
public final class PlaceholderPinningPropertySource extends UnlistedPropertySource {

	/**
	 * A caller may never resolve what it asked for, so a pin must not outlast a stall by
	 * much.
	 */
	private static final long MAX_AGE_NANOS = TimeUnit.SECONDS.toNanos(1);

	private static final ThreadLocal<@Nullable Pin> pins = new ThreadLocal<>();

	private final Object environment;

	private final Map<String, Placeholders> byKey;

	private PlaceholderPinningPropertySource(Object environment, Map<String, Placeholders> byKey) {
		super("placeholders");
		this.environment = environment;
		this.byKey = byKey;
	}

	/**
	 * Return a source for one generation, or {@code null} if none of its values has a
	 * placeholder.
	 */
	static @Nullable PlaceholderPinningPropertySource of(EffectiveValues values, Object environment) {
		Map<String, Placeholders> byKey = new HashMap<>();
		for (EffectiveValue value : values.all()) {
			ResolvedText resolved = value.resolved();
			if (resolved != null && resolved.fault() == null && !resolved.keys().isEmpty()) {
				Map<String, @Nullable String> texts = new HashMap<>();
				resolved.keys().forEach((key) -> texts.put(key, values.stack().lookUp(key)));
				byKey.put(KeyNames.uniform(value.id().text()),
						new Placeholders(texts, resolved.keys().get(resolved.keys().size() - 1)));
			}
		}
		return byKey.isEmpty() ? null : new PlaceholderPinningPropertySource(environment, byKey);
	}

	/**
	 * Let this thread see a commit at once.
	 */
	public static void unpin() {
		pins.remove();
	}

	@Override
	public @Nullable Object getProperty(String name) {
		Pin pin = pins.get();
		if (pin != null && pin.source().environment == this.environment && pin.covers(name)) {
			if (name.equals(pin.placeholders().last())) {
				pins.remove();
			}
			return (pin.source() != this) ? pin.placeholders().texts().get(name) : null;
		}
		Placeholders placeholders = this.byKey.get(KeyNames.uniform(name));
		if (placeholders != null) {
			pins.set(new Pin(this, placeholders, System.nanoTime()));
		}
		else if (pin != null && name.indexOf(':') < 0) {
			// Spring first tries "key:default" as a whole. Any other key ends the value.
			pins.remove();
		}
		return null;
	}

	/**
	 * What resolving one value looks up.
	 *
	 * @param texts the unresolved text of each key, at any depth
	 * @param last the key that is looked up last
	 */
	private record Placeholders(Map<String, @Nullable String> texts, String last) {
	}

	private record Pin(PlaceholderPinningPropertySource source, Placeholders placeholders, long since) {

		boolean covers(String name) {
			return this.placeholders.texts().containsKey(name) && System.nanoTime() - this.since < MAX_AGE_NANOS;
		}

	}

}
