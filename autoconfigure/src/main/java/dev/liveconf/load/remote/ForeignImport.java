package dev.liveconf.load.remote;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import dev.liveconf.core.secret.Redactor;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.load.session.SourceContent;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.Assert;

/**
 * An import that another library resolves, and what it last gave.
 */
final class ForeignImport extends PolledSource {

	private final boolean optional;

	private volatile @Nullable Callable<Map<ConfigDataResource, ConfigData>> fetcher;

	private volatile @Nullable Map<ConfigDataResource, ConfigData> resources;

	ForeignImport(ConfigDataLocation location) {
		super(Redactor.CREDENTIALS_ONLY.mask(location.getValue()));
		this.optional = location.isOptional();
	}

	/**
	 * Return what the import last gave. Only the first call waits for it.
	 * @param fetcher fetches with the latest settings, for this and later polls
	 */
	List<ForeignResource> read(Callable<Map<ConfigDataResource, ConfigData>> fetcher) {
		// Settings that are rejected must not be polled with, unless nothing has worked
		// yet.
		if (this.resources == null) {
			this.fetcher = fetcher;
		}
		ConfigDataSession.ifOpen((session) -> session.polled().onAccept(() -> this.fetcher = fetcher));
		if (!wasPolled()) {
			poll();
		}
		Map<ConfigDataResource, ConfigData> resources = this.resources;
		Assert.state(resources != null || this.optional, () -> label() + " failed: " + failure());
		return (resources != null) ? ForeignResource.of(resources) : List.of();
	}

	@Override
	protected boolean fetch() throws Exception {
		Callable<Map<ConfigDataResource, ConfigData>> fetcher = this.fetcher;
		if (fetcher == null) {
			return false;
		}
		Map<ConfigDataResource, ConfigData> known = this.resources;
		Map<ConfigDataResource, ConfigData> fetched = fetcher.call();
		// Some loaders answer an outage of an optional import with no keys.
		if (known != null && hasKeys(known) && !hasKeys(fetched)) {
			throw new IOException("it gave no keys");
		}
		if (known != null && SourceContent.of(sources(known)).equals(SourceContent.of(sources(fetched)))) {
			return false;
		}
		this.resources = fetched;
		return true;
	}

	@Override
	protected boolean isInDoubt() {
		Map<ConfigDataResource, ConfigData> resources = this.resources;
		return resources == null || !hasKeys(resources);
	}

	private static boolean hasKeys(Map<ConfigDataResource, ConfigData> resources) {
		return sources(resources).stream().anyMatch(SourceContent::hasKeys);
	}

	private static List<PropertySource<?>> sources(Map<ConfigDataResource, ConfigData> resources) {
		return resources.values().stream().flatMap((data) -> data.getPropertySources().stream()).toList();
	}

}
