package dev.liveconf.model.usage;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;

import dev.liveconf.core.key.KeyId;

/**
 * The keys that an instance was built from, directly or through the instances that it
 * took. It refers to none of them, and so keeps none from being collected.
 *
 * @param inputs what it and those others read by name
 * @param names the names of all of them, among which are those of properties beans
 * @param prefix what the keys are under, if only a part of the instance is meant
 */
public record InstanceKeys(List<BeanInputs> inputs, Set<String> names, KeyId prefix) {

	/** Return those of the keys that are at or under an id. */
	public InstanceKeys under(KeyId id) {
		return new InstanceKeys(this.inputs, this.names, id);
	}

	/**
	 * Return whether a key is among them.
	 * @param types the bean names of the properties types that read the key
	 */
	public boolean contains(KeyId id, Collection<String> types) {
		return id.isAtOrUnder(this.prefix) && (this.inputs.stream().anyMatch((each) -> each.hasRead(id))
				|| !Collections.disjoint(this.names, types));
	}

}
