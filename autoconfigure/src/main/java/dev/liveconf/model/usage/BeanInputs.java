package dev.liveconf.model.usage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.ConfigDifference;

/**
 * What one instance of a bean read while it was built, which tells when it is out of
 * date.
 */
public final class BeanInputs {

	private final Map<String, KeyId> idsByName = new ConcurrentHashMap<>();

	private final Set<String> instances = ConcurrentHashMap.newKeySet();

	private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

	void addKey(String name, KeyId id) {
		this.idsByName.put(name, id);
	}

	void addInstance(String name) {
		this.instances.add(name);
	}

	void addSubscription(Subscription subscription) {
		this.subscriptions.add(subscription);
	}

	/**
	 * Return whether it asked for a key that has changed, or for a list or map that holds
	 * one.
	 */
	public boolean hasReadAny(ConfigDifference difference) {
		return this.idsByName.entrySet()
			.stream()
			.anyMatch((key) -> difference.changesLookUp(key.getKey(), key.getValue()));
	}

	/**
	 * Return whether it asked for a key, or for a list or map that holds it.
	 */
	public boolean hasRead(KeyId id) {
		return this.idsByName.values().stream().anyMatch((asked) -> !asked.isRoot() && id.isAtOrUnder(asked));
	}

	/**
	 * Return the names of the live types, beans and values whose current instance it
	 * took.
	 */
	public Set<String> instances() {
		return this.instances;
	}

	/**
	 * End the listeners that it added to a {@link Live} while it was built.
	 */
	public void unsubscribe() {
		this.subscriptions.forEach(Subscription::close);
		this.subscriptions.clear();
	}

}
