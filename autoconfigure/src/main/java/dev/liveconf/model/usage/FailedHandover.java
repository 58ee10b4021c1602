package dev.liveconf.model.usage;

import java.util.Set;

import dev.liveconf.model.values.EffectiveValues;

/**
 * A reloadable bean whose new instance is in force, but could not be started.
 *
 * @param name the bean
 * @param ids the keys that it was built again for
 * @param stuckAt the values of its last instance that worked
 */
public record FailedHandover(String name, Set<String> ids, EffectiveValues stuckAt) implements KeyFollower {

	@Override
	public boolean applies(String id) {
		return this.ids.contains(id);
	}

}
