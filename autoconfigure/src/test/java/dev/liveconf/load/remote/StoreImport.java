package dev.liveconf.load.remote;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.apache.commons.logging.Log;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.core.env.MapPropertySource;

/**
 * A {@code store:} import as another library would write it, with a client that only
 * start-up registers.
 */
public class StoreImport implements ConfigDataLocationResolver<StoreImport.Key>, ConfigDataLoader<StoreImport.Key> {

	private final Log logger;

	StoreImport(DeferredLogFactory logs) {
		this.logger = logs.getLog(StoreImport.class);
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return location.hasPrefix("store:");
	}

	@Override
	public List<Key> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return Stream.of(location.getNonPrefixedValue("store:").split("\\+")).map(Key::new).toList();
	}

	@Override
	public ConfigData load(ConfigDataLoaderContext context, Key resource) {
		if (resource.name.equals("missing")) {
			throw new ConfigDataResourceNotFoundException(resource);
		}
		if (resource.name.equals("null")) {
			return null;
		}
		this.logger.info("Fetching from the store");
		Map<String, Object> values = context.getBootstrapContext().get(Client.class).fetch();
		return (values != null) ? new ConfigData(List.of(new MapPropertySource("store", values))) : null;
	}

	interface Client {

		Map<String, Object> fetch();

	}

	static class Key extends ConfigDataResource {

		final String name;

		Key(String name) {
			super(name.equals("missing"));
			this.name = name;
		}

		@Override
		public boolean equals(Object other) {
			return other instanceof Key key && key.name.equals(this.name);
		}

		@Override
		public int hashCode() {
			return 1;
		}

	}

}
