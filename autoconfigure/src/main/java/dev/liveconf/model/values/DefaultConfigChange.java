package dev.liveconf.model.values;

import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.ConfigChange;
import dev.liveconf.core.secret.SecretPolicy;
import org.jspecify.annotations.Nullable;

/**
 * A changed key, with any secret already hidden.
 *
 * @param name the key
 * @param from the former value
 * @param to the new value
 * @param builtFrom the keys that placeholders in either value refer to
 */
public record DefaultConfigChange(String name, @Nullable String from, @Nullable String to,
		List<String> builtFrom) implements ConfigChange {

	public DefaultConfigChange(String name, @Nullable String from, @Nullable String to) {
		this(name, from, to, List.of());
	}

	/**
	 * Describe a change. If either side is secret, both are hidden.
	 */
	public static DefaultConfigChange of(String name, @Nullable String from, @Nullable String to, boolean secret) {
		return new DefaultConfigChange(name, (secret && from != null) ? SecretPolicy.MASK : from,
				(secret && to != null) ? SecretPolicy.MASK : to);
	}

	/**
	 * Note what the two values are built from. In a secret, a placeholder's name may be
	 * part of the secret.
	 */
	DefaultConfigChange builtFrom(@Nullable EffectiveValue former, @Nullable EffectiveValue present) {
		return new DefaultConfigChange(this.name, this.from, this.to,
				Stream.of(former, present)
					.filter((value) -> value != null && !value.isSecret())
					.flatMap((value) -> value.dependencies().stream())
					.distinct()
					.toList());
	}

}
