package dev.liveconf.load.session;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The polled sources of one application.
 */
public final class PolledSources {

	private final Map<Object, PolledSource> sources = new ConcurrentHashMap<>();

	private final SkippedImports skipped = new SkippedImports();

	/**
	 * Return the imports that are not polled.
	 */
	public SkippedImports skipped() {
		return this.skipped;
	}

	PolledSource computeIfAbsent(Object key, Supplier<? extends PolledSource> factory) {
		return this.sources.computeIfAbsent(key, (absent) -> factory.get());
	}

	/**
	 * Close and forget the sources that are no longer imported.
	 */
	void removeIf(Predicate<PolledSource> unused) {
		for (Iterator<PolledSource> each = this.sources.values().iterator(); each.hasNext();) {
			PolledSource source = each.next();
			if (unused.test(source)) {
				source.close();
				each.remove();
			}
		}
	}

	public void pollAll() {
		all().forEach(PolledSource::poll);
	}

	public List<PolledSource> all() {
		return List.copyOf(this.sources.values());
	}

	/**
	 * Return why each failing source fails, by its name.
	 */
	public Map<String, String> failures() {
		Map<String, String> failures = new TreeMap<>();
		for (PolledSource source : this.sources.values()) {
			String failure = source.failure();
			if (failure != null) {
				failures.put(source.label(), failure);
			}
		}
		return failures;
	}

	public void close() {
		this.sources.values().forEach(PolledSource::close);
	}

}
