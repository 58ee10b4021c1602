package dev.liveconf.model.usage;

import org.jspecify.annotations.Nullable;

/**
 * A reader, with what tells whether it is up to date.
 *
 * @param reader the reader
 * @param beanName the bean that it is part of, or {@code null} for start-up and for a
 * properties type itself
 * @param holder the singleton whose creation fixed its value, or {@code null} for
 * start-up
 * @param expression the text that it resolves, if that is known
 */
record Reading(KeyReader reader, @Nullable String beanName, @Nullable String holder, @Nullable String expression) {

	static Reading following(String name, @Nullable String beanName) {
		return new Reading(KeyReader.following(name), beanName, null, null);
	}

	static Reading ofStartup(String name) {
		return new Reading(new KeyReader(name, false, null), null, null, null);
	}

}
