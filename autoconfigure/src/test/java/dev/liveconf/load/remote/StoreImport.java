package dev.liveconf.load.remote;

import java.util.List;
import java.util.Map;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.core.env.MapPropertySource;

/**
 * A {@code store:} import as another library would write it, with a client that only
 * start-up registers.
 */
public class StoreImport implements ConfigDataLocationResolver<StoreImport.Key>, ConfigDataLoader<StoreImport.Key> {

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return location.hasPrefix("store:");
	}

	@Override
	public List<Key> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return List.of(new Key());
	}

	@Override
	public ConfigData load(ConfigDataLoaderContext context, Key resource) {
		Map<String, Object> values = context.getBootstrapContext().get(Client.class).fetch();
		return (values != null) ? new ConfigData(List.of(new MapPropertySource("store", values))) : null;
	}

	interface Client {

		Map<String, Object> fetch();

	}

	static class Key extends ConfigDataResource {

		@Override
		public boolean equals(Object other) {
			return other instanceof Key;
		}

		@Override
		public int hashCode() {
			return 1;
		}

	}

}
