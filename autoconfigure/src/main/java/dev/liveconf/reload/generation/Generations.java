package dev.liveconf.reload.generation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Holds the current {@link DefaultConfigSnapshot snapshot}. One write of this one
 * reference commits all types, beans and values.
 * <p>
 * A {@link Live} or a proxy gets its instance in one of three ways:
 * <ul>
 * <li>Ordinarily it reads its {@link CurrentInstance shortcut}, which is one volatile
 * read.
 * <li>A thread that creates a bean, or starts the application, is <em>observed</em>. What
 * it gets is recorded, since it may keep that. All shortcuts are empty meanwhile, so that
 * its reads come here.
 * <li>A transaction's thread has a <em>preview</em> while it builds, and gets the
 * instances of the candidate.
 * </ul>
 * <p>
 * Any thread may read, and takes no lock. This object's lock orders commits and the
 * filling of shortcuts, and is never held while the application's code runs.
 */
public final class Generations {

	private final Supplier<EffectiveValues> firstValues;

	private final Supplier<DefaultConfigSnapshot> first;

	private final CopiedValues copies;

	/**
	 * No other generation is kept here, so that replaced beans can be collected.
	 */
	private final AtomicReference<@Nullable DefaultConfigSnapshot> current = new AtomicReference<>();

	private final List<CurrentInstance> shortcuts = new ArrayList<>();

	/**
	 * The threads whose reads must be seen. While there are any, the shortcuts are empty.
	 */
	private final List<Thread> observedThreads = new CopyOnWriteArrayList<>();

	private final Set<Thread> exemptThreads = ConcurrentHashMap.newKeySet();

	/**
	 * A transaction that has been superseded may still be building.
	 */
	private final Map<Thread, Preview> previews = new ConcurrentHashMap<>();

	private volatile Function<Class<?>, @Nullable String> beanFinder = (type) -> null;

	public Generations(Supplier<PropertiesTypes> types, Supplier<EffectiveValues> firstValues,
			PropertiesInstances instances, CopiedValues copies) {
		this.copies = copies;
		this.firstValues = SingletonSupplier.of(firstValues);
		this.first = () -> new DefaultConfigSnapshot(this.firstValues, types.get(), instances, this);
	}

	public DefaultConfigSnapshot current() {
		if (this.current.get() == null) {
			this.current.compareAndSet(null, this.first.get());
		}
		return Objects.requireNonNull(this.current.get());
	}

	/**
	 * Say how to find the name of the reloadable bean of a type.
	 */
	public void findBeansWith(Function<Class<?>, @Nullable String> finder) {
		this.beanFinder = finder;
	}

	/**
	 * Return a generation's instance of the reloadable bean of a type, if there is one
	 * such bean. One that was first created after that generation has only later
	 * instances.
	 */
	@Nullable Object beanOf(Class<?> type, DefaultConfigSnapshot snapshot) {
		String name = this.beanFinder.apply(type);
		if (name == null) {
			return null;
		}
		ReloadableInstance current = Objects.requireNonNull(current().instance(name));
		recordUse(name, () -> KeyId.ROOT);
		return Objects.requireNonNullElse(snapshot.instance(name), current).peek();
	}

	/**
	 * Return the values of start-up.
	 */
	public EffectiveValues firstValues() {
		return this.firstValues.get();
	}

	/**
	 * Commit a snapshot. While the shortcuts are empty their readers go to
	 * {@code current}, so none can see the old generation once another has seen the new.
	 */
	public synchronized void publish(DefaultConfigSnapshot snapshot) {
		// A lazy bean may have been created since the snapshot was prepared.
		current().instances().forEach(snapshot::add);
		snapshot.values().secrets().inherit(current().values().secrets());
		this.shortcuts.forEach(CurrentInstance::clear);
		this.current.set(snapshot);
		this.shortcuts.forEach((shortcut) -> shortcut.set(snapshot, this.observedThreads.isEmpty()));
	}

	private void fillShortcuts() {
		if (this.observedThreads.isEmpty()) {
			this.shortcuts.forEach((shortcut) -> shortcut.set(current(), true));
		}
	}

	/**
	 * Keep a shortcut up to date.
	 */
	public synchronized void track(CurrentInstance shortcut) {
		this.shortcuts.add(shortcut);
		if (this.observedThreads.isEmpty()) {
			shortcut.set(current(), true);
		}
	}

	/**
	 * Add the first instance of a bean or value.
	 */
	public synchronized void add(ReloadableInstance first) {
		current().add(first);
	}

	/**
	 * Note which instances this thread takes for the beans that it creates.
	 * @return what ends that
	 */
	public synchronized Subscription observeReads() {
		Thread thread = Thread.currentThread();
		if (this.observedThreads.isEmpty()) {
			this.shortcuts.forEach(CurrentInstance::clear);
		}
		this.observedThreads.add(thread);
		return () -> stopObserving(thread);
	}

	private synchronized void stopObserving(Thread thread) {
		this.observedThreads.remove(thread);
		fillShortcuts();
	}

	/**
	 * Read something that this thread will not keep, though it may be starting the
	 * application.
	 */
	public <T> T unobserved(Supplier<T> read) {
		Thread thread = Thread.currentThread();
		if (!this.observedThreads.contains(thread) || !this.exemptThreads.add(thread)) {
			return read.get();
		}
		try {
			return read.get();
		}
		finally {
			this.exemptThreads.remove(thread);
		}
	}

	/**
	 * Run an action during which this thread, and no other, gets the instances of a
	 * generation that is not in force.
	 */
	public void preview(Function<String, @Nullable Object> instances, Runnable action) {
		Subscription observing = observeReads();
		this.previews.put(Thread.currentThread(), new Preview(BeanCreation.current(), instances));
		try (observing) {
			action.run();
		}
		finally {
			this.previews.remove(Thread.currentThread());
		}
	}

	/**
	 * Return whether this thread gets instances that may never be in force.
	 */
	public boolean isPreviewing() {
		return activePreview() != null;
	}

	/**
	 * A singleton that a build happens to create outlives it, so it gets the instances in
	 * force.
	 */
	private @Nullable Preview activePreview() {
		Preview preview = this.previews.get(Thread.currentThread());
		return (preview != null && !BeanCreation.hasSingletonSince(preview.creation())) ? preview : null;
	}

	/**
	 * Return whether this thread is starting the application, or creating a bean.
	 */
	public boolean isObserved() {
		return this.observedThreads.contains(Thread.currentThread());
	}

	/**
	 * Return the instance that this thread should get, for a caller that may keep it.
	 */
	@Nullable Object readAndRecord(String name) {
		Object value = read(name);
		recordUse(name, () -> KeyId.ROOT);
		return value;
	}

	/**
	 * Note that this thread has taken something from an instance, and may keep it.
	 * @param prefix gives what the keys that it has taken are under
	 */
	public void recordUse(String name, Supplier<KeyId> prefix) {
		if (isObserved() && !this.exemptThreads.contains(Thread.currentThread())) {
			DefaultConfigSnapshot snapshot = current();
			ReloadableInstance instance = Objects.requireNonNull(snapshot.instance(name));
			instance.recordUse(() -> this.copies.recordUse(instance, prefix, snapshot));
		}
	}

	/** Note that this thread has added a listener to the {@link Live} of an instance. */
	public void listenedTo(String name) {
		if (isObserved()) {
			this.copies.listenedTo(name);
		}
	}

	/**
	 * Return the instance that this thread should get.
	 */
	public @Nullable Object read(String name) {
		if (isObserved()) {
			BeanCreation creation = BeanCreation.current();
			if (creation != null) {
				creation.readInstance(name);
			}
			Preview preview = activePreview();
			if (preview != null) {
				return preview.instances().apply(name);
			}
		}
		return current().get(name);
	}

	/**
	 * Return whether an object is what this thread gets for a bean that another has read.
	 */
	public boolean isInstanceOfOther(Object object, String reader) {
		BeanCreation creation = BeanCreation.current();
		BeanInputs inputs = (creation != null) ? creation.inputs() : null;
		return inputs != null
				&& inputs.instances().stream().anyMatch((name) -> !name.equals(reader) && read(name) == object);
	}

	/**
	 * Return a copy of an exception without the secrets of the current generation.
	 */
	public Throwable redact(Throwable failure) {
		return current().values().secrets().redactor().redact(failure);
	}

	private record Preview(@Nullable BeanCreation creation, Function<String, @Nullable Object> instances) {
	}

}
