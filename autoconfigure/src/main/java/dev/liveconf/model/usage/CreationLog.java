package dev.liveconf.model.usage;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Subscription;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * The keys that were looked up in the {@code Environment} during start-up or while a bean
 * was created, and by whom. Recording only adds names to sets.
 */
public final class CreationLog {

	/**
	 * A prototype may build its keys from data.
	 */
	private static final int MAX_KEYS = 50_000;

	private static final Subscription NOT_OBSERVED = () -> {
	};

	private final Set<String> all = ConcurrentHashMap.newKeySet();

	private final Set<String> ofStartup = ConcurrentHashMap.newKeySet();

	private final Map<String, Set<String>> keysByBean = new ConcurrentHashMap<>();

	private final Map<String, Set<String>> keysByFactory = new ConcurrentHashMap<>();

	private final Map<String, Set<String>> beansByBean = new ConcurrentHashMap<>();

	private final Map<String, BeanInputs> inputsByBean = new ConcurrentHashMap<>();

	private final Set<String> created = ConcurrentHashMap.newKeySet();

	private final Map<String, EffectiveValues> createdWith = new ConcurrentHashMap<>();

	private final Map<String, KeyId> ids = new ConcurrentHashMap<>();

	private volatile @Nullable Thread starting = Thread.currentThread();

	private volatile @Nullable EffectiveValues reloaded;

	private volatile Supplier<Subscription> singletonObserver = () -> NOT_OBSERVED;

	private volatile @Nullable CreationLog parent;

	private volatile boolean complete;

	/**
	 * Return whether a key is among some ids. The items of a list are read by its name,
	 * but the keys inside them are not.
	 */
	static boolean isAskedFor(EffectiveValue value, Set<KeyId> ids) {
		KeyId parent = value.id().parent();
		return ids.contains(value.id()) || (parent.equals(value.winner().listId()) && ids.contains(parent));
	}

	/**
	 * Note that this thread has asked for a key.
	 */
	public void record(String key) {
		BeanCreation creation = BeanCreation.current();
		Thread starting = this.starting;
		if ((creation != null || starting != null) && this.all.size() < MAX_KEYS) {
			this.all.add(key);
			if (creation != null) {
				creation.read(key);
			}
			else if (starting == Thread.currentThread()) {
				this.ofStartup.add(key);
			}
		}
	}

	/**
	 * Note that all eager singletons have read their keys.
	 */
	public void complete() {
		this.complete = true;
	}

	public boolean isComplete() {
		return this.complete;
	}

	/**
	 * Record only what beans read from now on.
	 */
	public void started() {
		this.starting = null;
	}

	/**
	 * Note the values that any bean created from now on gets.
	 */
	public void setInForce(EffectiveValues values) {
		this.reloaded = values;
	}

	/**
	 * Note that what a bean has read so far was read by a factory method that will not
	 * run again.
	 */
	public void factoryReturned(String beanName) {
		Set<String> keys = this.keysByBean.remove(beanName);
		if (keys != null) {
			this.keysByFactory.put(beanName, keys);
		}
	}

	/**
	 * Return whether the container has created a bean, and was not just handed it.
	 */
	public boolean wasCreated(String beanName) {
		return this.created.contains(beanName);
	}

	/**
	 * Call an observer whenever a thread begins a singleton, and close its result at the
	 * end.
	 */
	public void observeSingletons(Supplier<Subscription> observer) {
		this.singletonObserver = observer;
	}

	/**
	 * Return whether this thread is the one that is starting the application.
	 */
	public boolean isStarting() {
		return this.starting == Thread.currentThread();
	}

	Subscription creating(String beanName, boolean singleton) {
		this.created.add(beanName);
		if (!singleton) {
			return NOT_OBSERVED;
		}
		EffectiveValues values = this.reloaded;
		if (values != null) {
			this.createdWith.put(beanName, values);
		}
		return observeSingleton();
	}

	/**
	 * A child context's singleton may take an instance from a parent's bean.
	 */
	private Subscription observeSingleton() {
		Subscription own = this.singletonObserver.get();
		CreationLog ofParent = this.parent;
		Subscription inherited = (ofParent != null) ? ofParent.observeSingleton() : NOT_OBSERVED;
		return () -> {
			inherited.close();
			own.close();
		};
	}

	void setParent(CreationLog parent) {
		this.parent = parent;
	}

	/**
	 * Return the values that a singleton was created with, unless they are those of
	 * start-up.
	 */
	@Nullable EffectiveValues valuesOf(String beanName) {
		return this.createdWith.get(beanName);
	}

	void addKey(String beanName, String key) {
		this.keysByBean.computeIfAbsent(beanName, (absent) -> ConcurrentHashMap.newKeySet()).add(key);
	}

	/**
	 * Return the instances that a bean has taken, over all its creations.
	 */
	public BeanInputs inputsOf(String beanName) {
		return this.inputsByBean.computeIfAbsent(beanName, (absent) -> new BeanInputs());
	}

	void addBean(String beanName, String usedBean) {
		this.beansByBean.computeIfAbsent(beanName, (absent) -> ConcurrentHashMap.newKeySet()).add(usedBean);
	}

	Set<String> all() {
		return this.all;
	}

	/**
	 * Return the beans that a bean asked the container for while it was created.
	 */
	Set<String> beansUsedBy(String beanName) {
		return this.beansByBean.getOrDefault(beanName, Set.of());
	}

	/**
	 * Return whether a bean asked for a key that has changed, or for a list or map that
	 * holds one.
	 */
	public boolean hasReadAny(String beanName, ConfigDifference difference) {
		return this.keysByBean.getOrDefault(beanName, Set.of())
			.stream()
			.anyMatch((name) -> difference.changesLookUp(name, idOf(name)));
	}

	boolean hasAnyBeanRead(ConfigDifference difference) {
		return this.keysByBean.keySet().stream().anyMatch((beanName) -> hasReadAny(beanName, difference));
	}

	/**
	 * Return the spellings by which a bean has asked for a key.
	 */
	List<String> namesAskedBy(String beanName, KeyId id) {
		return Stream.of(this.keysByBean, this.keysByFactory)
			.flatMap((keys) -> keys.getOrDefault(beanName, Set.of()).stream())
			.filter((name) -> idOf(name).equals(id))
			.toList();
	}

	/**
	 * Return who has asked for each key so far, by its id.
	 */
	Map<KeyId, Set<Asker>> askers() {
		Map<KeyId, Set<Asker>> askers = new HashMap<>();
		BiConsumer<Asker, Set<String>> add = (asker, keys) -> keys
			.forEach((key) -> askers.computeIfAbsent(idOf(key), (absent) -> new LinkedHashSet<>()).add(asker));
		new TreeMap<>(this.keysByBean).forEach((bean, keys) -> add.accept(new Asker(bean, false), keys));
		new TreeMap<>(this.keysByFactory).forEach((bean, keys) -> add.accept(new Asker(bean, true), keys));
		add.accept(new Asker(null, false), this.ofStartup);
		return askers;
	}

	/**
	 * Code may ask for a key by the name of its variable.
	 */
	KeyId idOf(String key) {
		return this.ids.computeIfAbsent(key, (name) -> name.equals(name.toUpperCase(Locale.ROOT))
				? KeyId.of(KeyNames.ofVariable(name)) : KeyId.of(name));
	}

	/**
	 * Who asked for a key.
	 *
	 * @param beanName the bean that was being created, or {@code null} for start-up
	 * @param inFactory whether it was a factory method that will not run again
	 */
	record Asker(@Nullable String beanName, boolean inFactory) {
	}

}
