package dev.liveconf.load.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.load.session.ConfigDataSession;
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
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.core.io.support.SpringFactoriesLoader.ArgumentResolver;

/**
 * During a reload, answers for imports such as {@code configserver:} with what they last
 * gave. Start-up is left to their own resolvers.
 */
final class ForeignResolver implements ConfigDataLocationResolver<ForeignResource>, Ordered {

	private static final Pattern FOREIGN = Pattern
		.compile("(?!(?:file|classpath|configtree|env|resource|liveconf|jar|base64):)[a-zA-Z][\\w+.-]+:.*");

	private final ResourceLoader resourceLoader;

	private final ArgumentResolver arguments;

	ForeignResolver(DeferredLogFactory logs, Binder binder, ResourceLoader resourceLoader,
			ConfigurableBootstrapContext bootstrap) {
		this.resourceLoader = resourceLoader;
		this.arguments = ArgumentResolver.of(DeferredLogFactory.class, logs)
			.and(Binder.class, binder)
			.and(ResourceLoader.class, resourceLoader)
			.and(ConfigurableBootstrapContext.class, bootstrap)
			.and(BootstrapContext.class, bootstrap)
			.and(BootstrapRegistry.class, bootstrap);
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE + 1;
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		ConfigDataSession session = ConfigDataSession.current();
		return session != null && session.isReload() && FOREIGN.matcher(location.getValue()).matches();
	}

	@Override
	public List<ForeignResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return read(context, location, null);
	}

	@Override
	public List<ForeignResource> resolveProfileSpecific(ConfigDataLocationResolverContext context,
			ConfigDataLocation location, Profiles profiles) {
		return read(context, location, profiles);
	}

	private List<ForeignResource> read(ConfigDataLocationResolverContext context, ConfigDataLocation location,
			@Nullable Profiles profiles) {
		List<Object> key = List.of(location.toString(), (profiles != null) ? profiles.getAccepted() : "");
		return ConfigDataSession.polledSource(key, ForeignImport.class, () -> new ForeignImport(location))
			.read(() -> ConfigDataSession.outside(() -> fetch(context, location, profiles)));
	}

	@SuppressWarnings({ "rawtypes", "unchecked" })
	private List<ForeignResource> fetch(ConfigDataLocationResolverContext context, ConfigDataLocation location,
			@Nullable Profiles profiles) throws IOException {
		SpringFactoriesLoader factories = SpringFactoriesLoader
			.forDefaultResourceLocation(this.resourceLoader.getClassLoader());
		ConfigDataLocationResolver<ConfigDataResource> resolver = factories
			.load(ConfigDataLocationResolver.class, this.arguments)
			.stream()
			.sorted(Comparator.comparing(StandardConfigDataLocationResolver.class::isInstance))
			.filter((candidate) -> candidate.isResolvable(context, location))
			.findFirst()
			.orElseThrow();
		List<ConfigDataResource> resources = (profiles != null)
				? resolver.resolveProfileSpecific(context, location, profiles) : resolver.resolve(context, location);
		ConfigDataLoaderContext loading = context::getBootstrapContext;
		List<ForeignResource> loaded = new ArrayList<>();
		for (ConfigDataResource resource : resources) {
			ConfigDataLoader<ConfigDataResource> loader = factories.load(ConfigDataLoader.class, this.arguments)
				.stream()
				.filter((candidate) -> ResolvableType.forClass(candidate.getClass())
					.as(ConfigDataLoader.class)
					.getGeneric()
					.toClass()
					.isInstance(resource) && candidate.isLoadable(loading, resource))
				.findFirst()
				.orElseThrow();
			ConfigData data = loader.load(loading, resource);
			if (data == null) {
				throw new IOException("it is not available");
			}
			loaded.add(new ForeignResource(resource, data));
		}
		return loaded;
	}

}
