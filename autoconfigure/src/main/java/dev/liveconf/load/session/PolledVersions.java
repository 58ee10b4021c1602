package dev.liveconf.load.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * The polled sources that one {@link ConfigDataSession} read, and their versions then.
 */
public final class PolledVersions {

	private final PolledSources sources;

	private final Map<PolledSource, Long> versions = new HashMap<>();

	private final Set<PolledSource> created = new HashSet<>();

	private final List<Runnable> onAccept = new ArrayList<>();

	private final List<Runnable> onProven = new ArrayList<>();

	PolledVersions(PolledSources sources) {
		this.sources = sources;
	}

	PolledSource use(Object key, Supplier<? extends PolledSource> factory) {
		PolledSource source = this.sources.computeIfAbsent(key, () -> {
			PolledSource fresh = factory.get();
			this.created.add(fresh);
			return fresh;
		});
		this.versions.putIfAbsent(source, source.version());
		return source;
	}

	/**
	 * Return whether a source has changed since.
	 */
	public boolean isOutdated() {
		return this.versions.entrySet().stream().anyMatch((used) -> used.getKey().version() != used.getValue());
	}

	/**
	 * Return whether another session did not read one of these sources.
	 */
	public boolean hasSourcesBeyond(PolledVersions other) {
		return !other.versions.keySet().containsAll(this.versions.keySet());
	}

	/**
	 * Return a source that gave nothing, perhaps because it is down.
	 */
	public @Nullable PolledSource inDoubt() {
		return this.versions.keySet().stream().filter(PolledSource::isInDoubt).findFirst().orElse(null);
	}

	/**
	 * Note that what the session read is in force, and forget the sources that it did not
	 * use.
	 */
	public void accept() {
		this.onAccept.forEach(Runnable::run);
		this.onAccept.clear();
		this.sources.removeIf((source) -> !this.versions.containsKey(source));
	}

	/**
	 * Run an action if what the session read comes into force.
	 */
	public void onAccept(Runnable action) {
		this.onAccept.add(action);
	}

	/**
	 * Run an action once what the session read has passed its trial, or needs none.
	 */
	public void onProven(Runnable action) {
		this.onProven.add(action);
	}

	public synchronized boolean awaitsProof() {
		return !this.onProven.isEmpty();
	}

	/**
	 * Note that what the session read has passed its trial, or needs none.
	 */
	public synchronized void proven() {
		this.onProven.forEach(Runnable::run);
		this.onProven.clear();
	}

	/**
	 * Forget the sources that only this session asked for, after a dry run.
	 */
	public void discard() {
		this.sources.removeIf(this.created::contains);
	}

	public SkippedImports skipped() {
		return this.sources.skipped();
	}

}
