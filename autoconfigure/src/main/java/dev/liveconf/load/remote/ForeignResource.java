package dev.liveconf.load.remote;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.util.ReflectionUtils;

/**
 * Another resolver's resource, and how to get its data.
 */
final class ForeignResource extends ConfigDataResource {

	private final ConfigDataResource resource;

	private final Data data;

	ForeignResource(ConfigDataResource resource, Data data) {
		super(isOptional(resource));
		this.resource = resource;
		this.data = data;
	}

	/**
	 * Return whether Boot skips a resource that is not found. It has no public way to
	 * tell.
	 */
	static boolean isOptional(ConfigDataResource resource) {
		Method method = Objects.requireNonNull(ReflectionUtils.findMethod(ConfigDataResource.class, "isOptional"));
		ReflectionUtils.makeAccessible(method);
		return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(method, resource));
	}

	/**
	 * Return a resource that stands for an import which is left out.
	 */
	static ForeignResource empty() {
		return new ForeignResource(new ConfigDataResource() {
		}, (context) -> ConfigData.EMPTY);
	}

	/**
	 * Return resources whose data is at hand.
	 */
	static List<ForeignResource> of(Map<ConfigDataResource, ConfigData> loaded) {
		List<ForeignResource> resources = new ArrayList<>();
		loaded.forEach((resource, data) -> resources.add(new ForeignResource(resource, (context) -> data)));
		return resources;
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
	 * Gives a resource's data, or {@code null} if it has none.
	 */
	interface Data {

		@Nullable ConfigData get(ConfigDataLoaderContext context) throws IOException;

	}

	/**
	 * Hands the data to Boot.
	 */
	static final class Loader implements ConfigDataLoader<ForeignResource> {

		@Override
		public @Nullable ConfigData load(ConfigDataLoaderContext context, ForeignResource resource) throws IOException {
			return resource.data.get(context);
		}

	}

}
