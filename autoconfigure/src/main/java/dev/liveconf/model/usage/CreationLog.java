package dev.liveconf.model.usage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Subscription;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * What each bean of one context read while it was created, and what start-up read outside
 * any bean. {@link KeyReader readers} are worked out from this, and so is what a change
 * makes out of date.
 * <p>
 * Any thread may record, which only adds names to sets. A read is the bean's that the
 * thread is {@link BeanCreation creating}.
 */
public final class CreationLog {

	/**
	 * A prototype may build its keys from data.
	 */
	private static final int MAX_KEYS = 50_000;

	private static final Subscription NOT_OBSERVED = () -> {
	};

	private final Set<String> all = ConcurrentHashMap.newKeySet();

	/** What was read by code that will not run again, even if its bean is rebuilt. */
	private final Map<String, BeanInputs> inputsByFactory = new ConcurrentHashMap<>();

	private final BeanInputs ofStartup = new BeanInputs();

	private final FactoryProducts products = new FactoryProducts();

	/** The keys for which a product in the making has been looked for, after start-up. */
	private final Set<String> searched = ConcurrentHashMap.newKeySet();

	private final Map<String, KeptObject> keptObjects = new ConcurrentHashMap<>();

	private final Map<String, BeanInputs> inputsByBean = new ConcurrentHashMap<>();

	private final Set<String> created = ConcurrentHashMap.newKeySet();

	private final Map<String, EffectiveValues> createdWith = new ConcurrentHashMap<>();

	private volatile @Nullable Thread starting = Thread.currentThread();

	private volatile @Nullable EffectiveValues reloaded;

	private volatile Supplier<Subscription> singletonObserver = () -> NOT_OBSERVED;

	private volatile @Nullable CreationLog parent;

	private volatile boolean complete;

	/**
	 * Note that this thread has asked for a key.
	 */
	public void record(String key) {
		BeanCreation creation = BeanCreation.current();
		Thread starting = this.starting;
		if (this.all.size() >= MAX_KEYS) {
			return;
		}
		if (creation != null || starting != null) {
			this.all.add(key);
		}
		if ((creation != null && creation.isBinding()) || recordForProduct(key, creation != null)) {
			return;
		}
		if (creation != null) {
			creation.read(key);
		}
		else if (starting == Thread.currentThread()) {
			this.ofStartup.addKey(key);
		}
	}

	/**
	 * Code that asks for a key at each request must not pay for a search of the stack
	 * each time.
	 */
	private boolean recordForProduct(String key, boolean creating) {
		boolean worthSearching = this.products.arePending()
				&& (creating || isStarting() || (this.searched.size() < MAX_KEYS && this.searched.add(key)));
		List<String> factories = worthSearching ? this.products.inTheMaking() : List.of();
		factories.forEach((name) -> inputsOfFactory(name).addKey(key));
		return !factories.isEmpty();
	}

	FactoryProducts products() {
		return this.products;
	}

	/** Note that a library keeps an object that the container has made for it. */
	void addKeptObject(Class<?> type) {
		this.keptObjects.putIfAbsent(type.getName(), new KeptObject(type, this.reloaded));
	}

	/** Return the objects that libraries keep, by the names of their classes. */
	Map<String, KeptObject> keptObjects() {
		return this.keptObjects;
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
		inputsOf(beanName).moveKeysTo(inputsOfFactory(beanName));
	}

	private BeanInputs inputsOfFactory(String beanName) {
		return this.inputsByFactory.computeIfAbsent(beanName, (absent) -> new BeanInputs());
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

	void markCreated(String beanName) {
		this.created.add(beanName);
	}

	Subscription creating(String beanName, boolean singleton) {
		markCreated(beanName);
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

	/**
	 * Return what a bean has read, over all its creations.
	 */
	public BeanInputs inputsOf(String beanName) {
		return this.inputsByBean.computeIfAbsent(beanName, (absent) -> new BeanInputs());
	}

	Set<String> all() {
		return this.all;
	}

	boolean hasAnyBeanRead(ConfigDifference difference) {
		return this.inputsByBean.values().stream().anyMatch((inputs) -> inputs.hasReadAny(difference));
	}

	/**
	 * Return the spellings by which a bean has asked for a key.
	 */
	List<String> namesAskedBy(String beanName, KeyId id) {
		return Stream.of(this.inputsByBean.get(beanName), this.inputsByFactory.get(beanName))
			.filter(Objects::nonNull)
			.flatMap((inputs) -> inputs.spellingsOf(id))
			.toList();
	}

	/** Return who has asked for each key so far. */
	LookUpIndex lookUps() {
		return new LookUpIndex(this.inputsByBean, this.inputsByFactory, this.ofStartup);
	}

	/**
	 * An object that is no bean, but was injected like one.
	 *
	 * @param type its class
	 * @param values the values that it was created with, unless they are those of
	 * start-up
	 */
	record KeptObject(Class<?> type, @Nullable EffectiveValues values) {
	}

}
