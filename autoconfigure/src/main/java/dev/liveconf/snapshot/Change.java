package dev.liveconf.snapshot;

import dev.liveconf.ConfigChange;
import dev.liveconf.secret.SecretPolicy;
import org.jspecify.annotations.Nullable;

/**
 * A changed key, with any secret already hidden.
 *
 * @param name the key
 * @param from the former value
 * @param to the new value
 */
public record Change(String name, @Nullable String from, @Nullable String to) implements ConfigChange {

	/**
	 * Describe a change. If either side is secret, both are hidden.
	 */
	public static Change of(String name, @Nullable String from, @Nullable String to, boolean secret) {
		return new Change(name, (secret && from != null) ? SecretPolicy.MASK : from,
				(secret && to != null) ? SecretPolicy.MASK : to);
	}

}
