package dev.liveconf.model.usage;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * A reader that stays with one instance of a {@link Reloadable} bean, though the bean
 * moves on. It was handed the instance itself, or took something from it.
 *
 * @param reader the reader, which does not follow
 * @param beanName the bean that it is, if it is one
 * @param keys the keys that the instance was built from
 * @param values gives the values that those keys had
 */
public record InstanceHolder(KeyReader reader, @Nullable String beanName, InstanceKeys keys,
		Supplier<EffectiveValues> values) {

	Reading toReading() {
		return new Reading(this.reader, this.beanName, null, null, new Reading.Holds(this.values.get()));
	}

}
