package dev.liveconf.model.usage;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.values.ConfigDifference;

/**
 * The keys that were looked up in the {@code Environment} during start-up or while a bean
 * was created, and by which bean. Recording only adds names to sets.
 */
public final class KeyReads {

	/**
	 * A prototype may build its keys from data.
	 */
	private static final int MAX_KEYS = 50_000;

	private final Set<String> all = ConcurrentHashMap.newKeySet();

	private final Map<String, Set<String>> keysByBean = new ConcurrentHashMap<>();

	private final Map<String, Set<String>> beansByBean = new ConcurrentHashMap<>();

	private volatile boolean starting = true;

	/**
	 * Note that this thread has asked for a key.
	 */
	public void record(String key) {
		BeanCreation creation = BeanCreation.current();
		if ((creation != null || this.starting) && this.all.size() < MAX_KEYS) {
			this.all.add(key);
			if (creation != null) {
				creation.read(key);
			}
		}
	}

	/**
	 * Record only what beans read from now on.
	 */
	public void started() {
		this.starting = false;
	}

	void addKey(String beanName, String key) {
		this.keysByBean.computeIfAbsent(beanName, (absent) -> ConcurrentHashMap.newKeySet()).add(key);
	}

	void addBean(String beanName, String usedBean) {
		this.beansByBean.computeIfAbsent(beanName, (absent) -> ConcurrentHashMap.newKeySet()).add(usedBean);
	}

	public Set<String> all() {
		return this.all;
	}

	/**
	 * Return the beans that a bean asked the container for while it was created.
	 */
	public Set<String> beansUsedBy(String beanName) {
		return this.beansByBean.getOrDefault(beanName, Set.of());
	}

	/**
	 * Return whether a bean asked for a key that has changed, or for a list or map that
	 * holds one.
	 */
	public boolean hasReadAny(String beanName, ConfigDifference difference) {
		for (String key : this.keysByBean.getOrDefault(beanName, Set.of())) {
			if (difference.hasChangeAtOrUnder(KeyNames.id(key))
					|| difference.hasChangeAtOrUnder(KeyNames.id(KeyNames.ofVariable(key).toString()))) {
				return true;
			}
		}
		return false;
	}

	public boolean hasRead(String beanName, String id) {
		return this.keysByBean.getOrDefault(beanName, Set.of())
			.stream()
			.anyMatch((key) -> KeyNames.isAtOrUnder(id, KeyNames.id(key)));
	}

}
