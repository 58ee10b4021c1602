package dev.liveconf.model.usage;

import java.util.List;
import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.PropertiesType;

/**
 * The keys that an instance was built from, directly or through the instances that it
 * took. It refers to none of them, and so keeps none from being collected.
 *
 * @param inputs what it and those others read by name
 * @param names the names of all of them, among which are those of properties beans
 */
public record InstanceKeys(List<BeanInputs> inputs, Set<String> names) {

	/**
	 * Return whether a key is among them.
	 * @param types the properties types that bind the key
	 */
	public boolean contains(KeyId id, List<PropertiesType> types) {
		return this.inputs.stream().anyMatch((each) -> each.hasRead(id))
				|| types.stream().anyMatch((type) -> this.names.contains(type.beanName()));
	}

}
