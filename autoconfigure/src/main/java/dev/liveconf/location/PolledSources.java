package dev.liveconf.location;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.source.ConfigDataSession;
import org.jspecify.annotations.Nullable;

/**
 * The polled sources of one application.
 */
public final class PolledSources {

	private final Map<Object, PolledSource> sources = new ConcurrentHashMap<>();

	/**
	 * Return the source for a key, and note that the current session uses it.
	 */
	static <P extends PolledSource> P use(Object key, Class<P> type, Supplier<P> factory) {
		Usage usage = ConfigDataSession.attached(Usage.class);
		if (usage == null) {
			return factory.get();
		}
		PolledSource source = usage.owner.sources.computeIfAbsent(key, (absent) -> factory.get());
		usage.versions.putIfAbsent(source, source.version());
		return type.cast(source);
	}

	/**
	 * Make these sources available to a session.
	 */
	public Usage attachTo(ConfigDataSession session) {
		Usage usage = new Usage(this);
		session.attach(Usage.class, usage);
		return usage;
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

	/**
	 * The sources that one session read, and their versions then.
	 */
	public static final class Usage {

		private final PolledSources owner;

		private final Map<PolledSource, Long> versions = new HashMap<>();

		private Usage(PolledSources owner) {
			this.owner = owner;
		}

		/**
		 * Return whether a source has changed since.
		 */
		public boolean isOutdated() {
			return this.versions.entrySet().stream().anyMatch((used) -> used.getKey().version() != used.getValue());
		}

		/**
		 * Return whether any of these sources is missing from another reading.
		 */
		public boolean hasSourcesBeyond(Usage other) {
			return !other.versions.keySet().containsAll(this.versions.keySet());
		}

		/**
		 * Return a source that gave nothing, perhaps because it is down.
		 */
		public @Nullable PolledSource inDoubt() {
			return this.versions.keySet().stream().filter(PolledSource::isInDoubt).findFirst().orElse(null);
		}

		/**
		 * Note that this reading is in force, and forget the sources it did not use.
		 */
		public void accept() {
			this.versions.keySet().forEach(PolledSource::accepted);
			this.owner.sources.values().removeIf((source) -> {
				boolean unused = !this.versions.containsKey(source);
				if (unused) {
					source.close();
				}
				return unused;
			});
		}

	}

}
