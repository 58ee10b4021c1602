package dev.liveconf.model.usage;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The one record of who reads a key: this reader reads it by this route, and follows a
 * reload or, for a reason, does not. {@code restartRequired}, the log, the endpoint and
 * {@code explain} are all made from these.
 *
 * @param name where to find it in the code
 * @param route how it gets the key's value
 * @param beanName the bean that it is part of, if it is part of one
 * @param site the annotation that it is, if it is one
 * @param held the value that it stays with, or {@code null} if it follows
 * @param hint a change that the application can make, after which the key follows
 */
public record KeyReader(String name, Route route, @Nullable String beanName, @Nullable PlaceholderSite site,
		@Nullable HeldValue held, @Nullable String hint) {

	/** Return a reader that gets each new value. */
	static KeyReader following(String name, Route route, @Nullable String beanName) {
		return new KeyReader(name, route, beanName, null, null, null);
	}

	/** Return a reader that stays with one value. */
	public static KeyReader holding(String name, Route route, @Nullable String beanName, HeldValue held) {
		return new KeyReader(name, route, beanName, null, held, null);
	}

	/** Return whether a key has readers, and all of them follow. */
	public static boolean allFollow(List<KeyReader> readers) {
		return !readers.isEmpty() && readers.stream().allMatch(KeyReader::follows);
	}

	/** Return whether it gets a new value without a restart. */
	public boolean follows() {
		return this.held == null;
	}

	/** Return why it does not follow, in words that go on from its name. */
	public @Nullable String reason() {
		return (this.held != null) ? this.held.reason() : null;
	}

	public KeyReader withHint(@Nullable String hint) {
		return new KeyReader(this.name, this.route, this.beanName, this.site, this.held, hint);
	}

	KeyReader withHeld(@Nullable HeldValue held) {
		return new KeyReader(this.name, this.route, this.beanName, this.site, held, (held != null) ? this.hint : null);
	}

	KeyReader at(@Nullable PlaceholderSite site) {
		return new KeyReader(this.name, this.route, this.beanName, site, this.held, this.hint);
	}

	/** The ways in which a value gets to a reader. */
	public enum Route {

		/** It is a properties type that binds the key. */
		BINDING,

		/** It is injected with a properties bean. */
		INJECTION,

		/** It is an annotation with a placeholder. */
		PLACEHOLDER,

		/** It asks the environment while it is created. */
		LOOK_UP,

		/** It is code outside any bean that asks the environment at start-up. */
		STARTUP,

		/** It is a condition on a bean or a configuration class. */
		CONDITION,

		/** It has taken the value, or an instance, from something that follows. */
		COPY,

		/** It is a bean whose new instance has not taken over in full. */
		HANDOVER,

		/** It is a {@link KeyApplier}. */
		PARTICIPANT

	}

}
