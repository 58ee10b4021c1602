package dev.liveconf.load.remote;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.bootstrap.BootstrapContext;
import org.springframework.boot.bootstrap.BootstrapRegistry;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.Profiles;
import org.springframework.boot.context.config.StandardConfigDataLocationResolver;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.core.io.support.SpringFactoriesLoader.ArgumentResolver;

/**
 * Calls the resolvers and loaders of other libraries, as Boot would.
 */
final class ForeignLoaders {

	private final SpringFactoriesLoader factories;

	private final ArgumentResolver arguments;

	ForeignLoaders(DeferredLogFactory logs, Binder binder, ResourceLoader resourceLoader,
			ConfigurableBootstrapContext bootstrap) {
		this.factories = SpringFactoriesLoader.forDefaultResourceLocation(resourceLoader.getClassLoader());
		this.arguments = ArgumentResolver.of(DeferredLogFactory.class, logs)
			.and(Binder.class, binder)
			.and(ResourceLoader.class, resourceLoader)
			.and(ConfigurableBootstrapContext.class, bootstrap)
			.and(BootstrapContext.class, bootstrap)
			.and(BootstrapRegistry.class, bootstrap);
	}

	/**
	 * Resolve a location, for some profiles or for none.
	 */
	@SuppressWarnings({ "rawtypes", "unchecked" })
	List<ConfigDataResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location,
			@Nullable Profiles profiles) {
		ConfigDataLocationResolver<ConfigDataResource> resolver = this.factories
			.load(ConfigDataLocationResolver.class, this.arguments)
			.stream()
			.filter((candidate) -> !(candidate instanceof ForeignResolver))
			.sorted(Comparator.comparing(StandardConfigDataLocationResolver.class::isInstance))
			.filter((candidate) -> candidate.isResolvable(context, location))
			.findFirst()
			.orElseThrow();
		return (profiles != null) ? resolver.resolveProfileSpecific(context, location, profiles)
				: resolver.resolve(context, location);
	}

	@SuppressWarnings({ "rawtypes", "unchecked" })
	@Nullable ConfigData load(ConfigDataLoaderContext context, ConfigDataResource resource) throws IOException {
		for (ConfigDataLoader loader : this.factories.load(ConfigDataLoader.class, this.arguments)) {
			Class<?> loaded = ResolvableType.forClass(loader.getClass())
				.as(ConfigDataLoader.class)
				.getGeneric()
				.toClass();
			if (loaded.isInstance(resource) && loader.isLoadable(context, resource)) {
				return loader.load(context, resource);
			}
		}
		throw new IllegalStateException("No loader found for " + resource.getClass().getName());
	}

}
