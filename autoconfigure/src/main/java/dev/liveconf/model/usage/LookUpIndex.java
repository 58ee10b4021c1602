package dev.liveconf.model.usage;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyId;

/** The {@link CreationLog} at one moment, indexed by key. */
final class LookUpIndex {

	private final Map<KeyId, Set<String>> beans;

	private final Map<KeyId, Set<String>> factories;

	private final Set<KeyId> ofStartup;

	LookUpIndex(Map<String, BeanInputs> byBean, Map<String, BeanInputs> byFactory, BeanInputs ofStartup) {
		this.beans = index(byBean);
		this.factories = index(byFactory);
		this.ofStartup = ofStartup.keys().collect(Collectors.toSet());
	}

	private static Map<KeyId, Set<String>> index(Map<String, BeanInputs> byName) {
		Map<KeyId, Set<String>> index = new HashMap<>();
		byName.forEach((name, inputs) -> inputs.keys()
			.forEach((id) -> index.computeIfAbsent(id, (absent) -> new TreeSet<>()).add(name)));
		return index;
	}

	/** Return the beans that asked for a key while they were created. */
	Set<String> beans(KeyId id) {
		return this.beans.getOrDefault(id, Set.of());
	}

	/** Return the beans for which code that will not run again asked for a key. */
	Set<String> factories(KeyId id) {
		return this.factories.getOrDefault(id, Set.of());
	}

	boolean isOfStartup(KeyId id) {
		return this.ofStartup.contains(id);
	}

	boolean contains(KeyId id) {
		return this.beans.containsKey(id) || this.factories.containsKey(id) || isOfStartup(id);
	}

}
