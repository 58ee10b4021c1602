package dev.liveconf.model.usage;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link KeyReader} that does not follow stays with.
 *
 * @param reason why it does, in words that go on from the reader's name
 * @param values gives the configuration that it has a key's value from, or {@code null}
 * while it has none, as with a lazy bean that does not exist yet
 * @param comparison tells whether another text of a key comes to the same for the reader
 */
public record HeldValue(String reason, Function<KeyId, @Nullable EffectiveValues> values, Comparison comparison) {

	/** Return the value of a reader that has all its keys from one configuration. */
	public static HeldValue of(String reason, Supplier<@Nullable EffectiveValues> values) {
		return new HeldValue(reason, (id) -> values.get(), Comparison.BY_TEXT);
	}

	HeldValue comparedBy(Comparison other) {
		return new HeldValue(this.reason, this.values, other);
	}

	/** Return this for a reader of a value that is built from the key in question. */
	HeldValue through(KeyId built) {
		return comparedBy((id, held, now) -> this.comparison.isSame(built, held, now));
	}

	/**
	 * Return whether the reader would get something else from another configuration.
	 * @param names the spellings by which it has asked for the key, each of which may
	 * find another line
	 */
	boolean isOutdated(KeyId id, List<String> names, EffectiveValues now) {
		EffectiveValues held = this.values.apply(id);
		if (held == null) {
			return false;
		}
		boolean sameText = ConfigDifference.isSame(held.get(id), now.get(id))
				&& names.stream().allMatch((name) -> held.stack().answersAlike(name, now.stack()));
		return !sameText && !this.comparison.isSame(id, held, now);
	}

	/** Tells whether two texts of a key come to the same for one reader. */
	public interface Comparison {

		/** For a reader of which nothing more is known. */
		Comparison BY_TEXT = (id, held, now) -> false;

		boolean isSame(KeyId id, EffectiveValues held, EffectiveValues now);

	}

}
