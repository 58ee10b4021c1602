package dev.liveconf.reload.generation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.Subscription;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Holds the current snapshot. One write of this one reference commits all types, beans
 * and values.
 */
public final class Generations {

	private final Supplier<DefaultConfigSnapshot> first;

	private final List<CurrentInstance> shortcuts = new ArrayList<>();

	private final Map<String, Rebuildable> rebuildables = new ConcurrentHashMap<>();

	private final List<Rebuildable> inOrder = new CopyOnWriteArrayList<>();

	/**
	 * The threads whose reads must be seen. While there are any, the shortcuts are empty.
	 */
	private final List<Thread> builders = new CopyOnWriteArrayList<>();

	private volatile @Nullable Preview preview;

	private volatile @Nullable DefaultConfigSnapshot current;

	public Generations(Supplier<PropertiesTypes> types, Supplier<EffectiveValues> firstValues,
			PropertiesInstances instances) {
		this.first = SingletonSupplier.of(() -> {
			DefaultConfigSnapshot snapshot = new DefaultConfigSnapshot(SingletonSupplier.of(firstValues), types.get(),
					instances, this.rebuildables);
			this.current = snapshot;
			return snapshot;
		});
	}

	public DefaultConfigSnapshot current() {
		DefaultConfigSnapshot current = this.current;
		return (current != null) ? current : first();
	}

	public DefaultConfigSnapshot first() {
		return this.first.get();
	}

	/**
	 * Commit a snapshot. While the shortcuts are empty their readers go to
	 * {@code current}, so none can see the old generation once another has seen the new.
	 */
	public synchronized void publish(DefaultConfigSnapshot snapshot) {
		this.shortcuts.forEach(CurrentInstance::clear);
		this.current = snapshot;
		fillShortcuts();
	}

	private void fillShortcuts() {
		if (this.builders.isEmpty()) {
			this.shortcuts.forEach((shortcut) -> shortcut.set(current()));
		}
	}

	/**
	 * Keep a shortcut up to date.
	 */
	public synchronized void track(CurrentInstance shortcut) {
		this.shortcuts.add(shortcut);
		if (this.builders.isEmpty()) {
			shortcut.set(current());
		}
	}

	/**
	 * Add a bean or value whose first instance exists.
	 */
	public void add(Rebuildable rebuildable) {
		this.rebuildables.put(rebuildable.name(), rebuildable);
		this.inOrder.add(rebuildable);
	}

	/**
	 * Return the beans and values in the order of their creation. The list may grow.
	 */
	public List<Rebuildable> rebuildables() {
		return this.inOrder;
	}

	public @Nullable Rebuildable rebuildable(String name) {
		return this.rebuildables.get(name);
	}

	/**
	 * Note which instances this thread takes for the beans that it creates.
	 * @return what ends that
	 */
	public synchronized Subscription observeReads() {
		Thread thread = Thread.currentThread();
		if (this.builders.isEmpty()) {
			this.shortcuts.forEach(CurrentInstance::clear);
		}
		this.builders.add(thread);
		return () -> stopObserving(thread);
	}

	private synchronized void stopObserving(Thread thread) {
		this.builders.remove(thread);
		fillShortcuts();
	}

	/**
	 * Run an action during which this thread, and no other, gets the instances of a
	 * generation that is not in force.
	 */
	public void preview(Function<String, @Nullable Object> instances, Runnable action) {
		Subscription observing = observeReads();
		this.preview = new Preview(Thread.currentThread(), BeanCreation.current(), instances);
		try (observing) {
			action.run();
		}
		finally {
			this.preview = null;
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
		Preview preview = this.preview;
		return (preview != null && preview.thread() == Thread.currentThread()
				&& !BeanCreation.hasSingletonSince(preview.creation())) ? preview : null;
	}

	/**
	 * Return the instance that this thread should get.
	 */
	public @Nullable Object read(String name) {
		if (this.builders.contains(Thread.currentThread())) {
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
	 * Return a copy of an exception without the secrets of the current generation.
	 */
	public Throwable redact(Throwable failure) {
		return current().values().secrets().redactor().redact(failure);
	}

	private record Preview(Thread thread, @Nullable BeanCreation creation,
			Function<String, @Nullable Object> instances) {
	}

}
