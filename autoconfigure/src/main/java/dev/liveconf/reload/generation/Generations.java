package dev.liveconf.reload.generation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Holds the current snapshot. One write of this one reference commits all types.
 */
public final class Generations {

	private final Supplier<DefaultConfigSnapshot> first;

	private final List<CurrentInstance> shortcuts = new ArrayList<>();

	private volatile @Nullable DefaultConfigSnapshot current;

	public Generations(Supplier<PropertiesTypes> types, Supplier<EffectiveValues> firstValues,
			PropertiesInstances instances) {
		this.first = SingletonSupplier.of(() -> {
			DefaultConfigSnapshot snapshot = new DefaultConfigSnapshot(1, SingletonSupplier.of(firstValues),
					types.get(), types.get().stream().map(instances::first).toArray(PropertiesInstance[]::new),
					instances, ReaderReport.NONE);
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
		this.shortcuts.forEach((shortcut) -> shortcut.set(snapshot));
	}

	/**
	 * Keep a shortcut up to date.
	 */
	public synchronized void track(CurrentInstance shortcut) {
		this.shortcuts.add(shortcut);
		shortcut.set(current());
	}

	/**
	 * Return a copy of an exception without the secrets of the current generation.
	 */
	public Throwable redact(Throwable failure) {
		return current().values().secrets().redactor().redact(failure);
	}

}
