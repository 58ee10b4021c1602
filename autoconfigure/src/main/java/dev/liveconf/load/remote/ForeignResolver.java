package dev.liveconf.load.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;

import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.SkippedImports;
import dev.liveconf.load.source.ConfigOrigin;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataNotFoundException;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.Profiles;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.core.Ordered;
import org.springframework.core.io.ResourceLoader;

/**
 * During a reload, answers for imports such as {@code configserver:} with what they last
 * gave. Start-up is left to their own resolvers, except that it notes what a
 * {@link SkippedImports skipped import} gives, and serves the {@link CheckedImports check
 * command}.
 */
final class ForeignResolver implements ConfigDataLocationResolver<ForeignResource>, Ordered {

	private static final Pattern FOREIGN = Pattern
		.compile("(?!(?:file|classpath|configtree|env|resource|liveconf|jar|base64):)[a-zA-Z][\\w+.-]+:.*");

	private static final Pattern OWN_URL = Pattern.compile("(?i)liveconf:https?:");

	private final Function<Boolean, ForeignLoaders> loaders;

	ForeignResolver(DeferredLogFactory logs, Binder binder, ResourceLoader resourceLoader,
			ConfigurableBootstrapContext bootstrap) {
		this.loaders = (polling) -> new ForeignLoaders(polling ? PollLog::of : logs, binder, resourceLoader, bootstrap);
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE + 1;
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		ConfigDataSession session = ConfigDataSession.current();
		boolean foreign = FOREIGN.matcher(location.getValue()).matches();
		CheckedImports checked = CheckedImports.of(context.getBootstrapContext());
		if (session != null && checked != null && (foreign || OWN_URL.matcher(location.getValue()).lookingAt())) {
			checked.add(location);
			return foreign || checked.isOffline();
		}
		return session != null && foreign
				&& (session.isReload() || session.polled().skipped().covers(location, context.getBinder()));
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
		ConfigDataSession session = Objects.requireNonNull(ConfigDataSession.current());
		SkippedImports skipped = session.polled().skipped();
		CheckedImports checked = CheckedImports.of(context.getBootstrapContext());
		if (checked != null && checked.isOffline()) {
			return (profiles != null) ? List.of() : List.of(ForeignResource.empty());
		}
		if (checked != null && !session.isReload() && !skipped.covers(location, context.getBinder())) {
			return record(context, location, profiles, null);
		}
		if (!skipped.covers(location, context.getBinder())) {
			List<Object> key = List.of(location.toString(), (profiles != null) ? profiles.getAccepted() : "");
			return ConfigDataSession.polledSource(key, ForeignImport.class, () -> new ForeignImport(location))
				.read(() -> ConfigDataSession.outside(() -> fetch(context, location, profiles)));
		}
		SkippedImports.Import known = skipped.get(location);
		if (!session.isReload() || (skipped.isStarting() && known == null)) {
			return record(context, location, profiles, session.isReload() ? null : skipped.add(location));
		}
		if (known == null) {
			throw ProblemReport.refusal(ProblemReport.INVALID, ConfigOrigin.inFile(location.getOrigin()),
					"spring.config.import",
					"the import " + Redactor.CREDENTIALS_ONLY.mask(location.getValue())
							+ " is only loaded at start-up, because of " + SkippedImports.PROPERTY,
					"Restart to apply the change.");
		}
		return ((profiles != null) ? known.profileSpecific() : known.resources()).stream()
			.map((resource) -> new ForeignResource(resource, (loading) -> known.data().get(resource)))
			.toList();
	}

	/**
	 * Let Boot load each resource when it would, and keep what it gives.
	 */
	private List<ForeignResource> record(ConfigDataLocationResolverContext context, ConfigDataLocation location,
			@Nullable Profiles profiles, SkippedImports.@Nullable Import kept) {
		ForeignLoaders loaders = this.loaders.apply(false);
		List<ForeignResource> resources = new ArrayList<>();
		for (ConfigDataResource resource : loaders.resolve(context, location, profiles)) {
			resources.add(new ForeignResource(resource, (loading) -> {
				ConfigData data = load(loaders, loading, resource, location);
				if (kept != null && data != null) {
					kept.data().put(resource, data);
				}
				return data;
			}));
			if (kept != null) {
				((profiles != null) ? kept.profileSpecific() : kept.resources()).add(resource);
			}
		}
		return resources;
	}

	private static @Nullable ConfigData load(ForeignLoaders loaders, ConfigDataLoaderContext context,
			ConfigDataResource resource, ConfigDataLocation location) throws IOException {
		CheckedImports checked = CheckedImports.of(context.getBootstrapContext());
		if (checked == null) {
			return loaders.load(context, resource);
		}
		try {
			return loaders.load(() -> checked.reporting(context.getBootstrapContext(), location), resource);
		}
		catch (ConfigDataNotFoundException ex) {
			throw ex;
		}
		catch (IOException | RuntimeException ex) {
			throw checked.failure(location, ex);
		}
	}

	private Map<ConfigDataResource, ConfigData> fetch(ConfigDataLocationResolverContext context,
			ConfigDataLocation location, @Nullable Profiles profiles) throws IOException {
		ForeignLoaders loaders = this.loaders.apply(true);
		Map<ConfigDataResource, ConfigData> loaded = new LinkedHashMap<>();
		for (ConfigDataResource resource : loaders.resolve(context, location, profiles)) {
			try {
				ConfigData data = loaders.load(context::getBootstrapContext, resource);
				if (data != null) {
					loaded.put(resource, data);
				}
			}
			catch (ConfigDataNotFoundException ex) {
				if (!location.isOptional() && !ForeignResource.isOptional(resource)) {
					throw ex;
				}
			}
		}
		return loaded;
	}

}
