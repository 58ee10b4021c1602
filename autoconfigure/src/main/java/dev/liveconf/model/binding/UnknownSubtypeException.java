package dev.liveconf.model.binding;

import java.util.Collection;
import java.util.List;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Thrown when a sealed type has keys, and its {@code type} key is missing or names no
 * subtype.
 */
public final class UnknownSubtypeException extends RuntimeException {

	private final transient List<String> choices;

	UnknownSubtypeException(ConfigurationPropertyName key, Collection<String> choices) {
		super(key + " needs one of " + String.join(", ", choices));
		this.choices = List.copyOf(choices);
	}

	public List<String> choices() {
		return this.choices;
	}

}
