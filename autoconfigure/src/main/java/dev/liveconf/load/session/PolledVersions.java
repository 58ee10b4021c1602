package dev.liveconf.load.session;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * The polled sources that one {@link ConfigDataSession} read, and their versions then.
 */
public final class PolledVersions {

	private final PolledSources sources;

	private final Map<PolledSource, Long> versions = new HashMap<>();

	PolledVersions(PolledSources sources) {
		this.sources = sources;
	}

	PolledSource use(Object key, Supplier<? extends PolledSource> factory) {
		PolledSource source = this.sources.computeIfAbsent(key, factory);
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
		this.versions.keySet().forEach(PolledSource::accepted);
		this.sources.retain(this.versions.keySet());
	}

}
