package dev.liveconf.model.usage;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.values.ConfigDifference;

/**
 * What was read while a bean was created, which tells when the bean is out of date. Any
 * thread may use it.
 */
public final class BeanInputs {

	private final Set<String> names = ConcurrentHashMap.newKeySet();

	/** Ids are worked out when they are first needed, which keeps start-up cheap. */
	private final Map<String, KeyId> ids = new ConcurrentHashMap<>();

	private final Set<String> instances = ConcurrentHashMap.newKeySet();

	private final Set<String> beans = ConcurrentHashMap.newKeySet();

	private final Set<String> handles = ConcurrentHashMap.newKeySet();

	private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

	void addKey(String name) {
		this.names.add(name);
	}

	void addInstance(String name) {
		this.instances.add(name);
	}

	void addBean(String name) {
		this.beans.add(name);
	}

	void addHandle(String name) {
		this.handles.add(name);
	}

	void addSubscription(Subscription subscription) {
		this.subscriptions.add(subscription);
	}

	void moveKeysTo(BeanInputs other) {
		other.names.addAll(this.names);
		this.names.clear();
	}

	/**
	 * Return whether it asked for a key that has changed, or for a list or map that holds
	 * one.
	 */
	public boolean hasReadAny(ConfigDifference difference) {
		return this.names.stream().anyMatch((name) -> difference.changesLookUp(name, idOf(name)));
	}

	/** Return whether it asked for a key, or for a list or map that holds it. */
	public boolean hasRead(KeyId id) {
		return keys().anyMatch((asked) -> !asked.isRoot() && id.isAtOrUnder(asked));
	}

	/** Return the keys that it asked for. */
	Stream<KeyId> keys() {
		return this.names.stream().map(this::idOf);
	}

	/** Return the spellings by which it asked for a key. */
	Stream<String> spellingsOf(KeyId id) {
		return this.names.stream().filter((name) -> idOf(name).equals(id));
	}

	/** Code may ask for a key by the name of its variable. */
	private KeyId idOf(String name) {
		return this.ids.computeIfAbsent(name, (absent) -> name.equals(name.toUpperCase(Locale.ROOT))
				? KeyId.of(KeyNames.ofVariable(name)) : KeyId.of(name));
	}

	/**
	 * Return the names of the live types, beans and values whose current instance it
	 * took.
	 */
	public Set<String> instances() {
		return this.instances;
	}

	/** Return the beans that the container created for it. */
	Set<String> beans() {
		return this.beans;
	}

	/** Return the beans whose {@link Live} it was injected with. */
	Set<String> handles() {
		return this.handles;
	}

	/** End the listeners that it added to a {@link Live} while it was built. */
	public void unsubscribe() {
		this.subscriptions.forEach(Subscription::close);
		this.subscriptions.clear();
	}

}
