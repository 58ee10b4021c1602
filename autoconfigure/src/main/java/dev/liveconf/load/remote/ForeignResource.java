package dev.liveconf.load.remote;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataResource;

/**
 * Another resolver's resource, already loaded.
 */
final class ForeignResource extends ConfigDataResource {

	private final ConfigDataResource resource;

	private final ConfigData data;

	ForeignResource(ConfigDataResource resource, ConfigData data) {
		this.resource = resource;
		this.data = data;
	}

	ConfigData data() {
		return this.data;
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof ForeignResource foreign && this.resource.equals(foreign.resource);
	}

	@Override
	public int hashCode() {
		return this.resource.hashCode();
	}

	@Override
	public String toString() {
		return this.resource.getClass().getSimpleName();
	}

	/**
	 * Hands the data to Boot.
	 */
	static final class Loader implements ConfigDataLoader<ForeignResource> {

		@Override
		public ConfigData load(ConfigDataLoaderContext context, ForeignResource resource) {
			return resource.data;
		}

	}

}
