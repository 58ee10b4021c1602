package dev.liveconf.model.usage;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * A reader, with what tells whether it is up to date.
 *
 * @param reader the reader
 * @param beanName the bean that it is part of, or {@code null} for start-up and for a
 * properties type itself
 * @param holder the singleton whose creation fixed its value, or {@code null} for
 * start-up
 * @param site the annotation that it is, if it is one
 * @param meaning what it makes of a key, if more is known than the key's text
 */
record Reading(KeyReader reader, @Nullable String beanName, @Nullable String holder, @Nullable PlaceholderSite site,
		@Nullable Meaning meaning) {

	static Reading following(String name, @Nullable String beanName) {
		return new Reading(KeyReader.following(name), beanName, null, null, null);
	}

	static Reading ofStartup(String name, @Nullable Meaning meaning) {
		return new Reading(new KeyReader(name, false, null), null, null, null, meaning);
	}

	Reading with(KeyReader other) {
		return new Reading(other, this.beanName, this.holder, this.site, this.meaning);
	}

	/**
	 * The meaning of a reader that is known to hold certain values.
	 *
	 * @param values those values
	 */
	record Holds(EffectiveValues values) implements Meaning {

		@Override
		public boolean isSame(KeyId id, EffectiveValues held, EffectiveValues now) {
			return ConfigDifference.isSame(this.values.get(id), now.get(id));
		}

	}

	/**
	 * Tells whether two texts of a key come to the same for one reader.
	 */
	interface Meaning {

		boolean isSame(KeyId id, EffectiveValues held, EffectiveValues now);

	}

}
