package dev.liveconf.load.location;

import java.nio.file.Path;
import java.util.List;

import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.WatchedPath;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.Ordered;
import org.springframework.core.io.ResourceLoader;

/**
 * Sees each location before any other resolver does, and notes those that Boot reads
 * without its resource loader: config trees and wildcards. It resolves nothing.
 */
final class LocationObserver implements ConfigDataLocationResolver<ConfigDataResource>, Ordered {

	private static final String TREE = "configtree:";

	private final List<String> configNames;

	private final ResourceLoader resourceLoader;

	LocationObserver(Binder binder, ResourceLoader resourceLoader) {
		this.configNames = binder.bind("spring.config.name", Bindable.listOf(String.class))
			.orElseGet(() -> List.of("application"));
		this.resourceLoader = resourceLoader;
		ConfigDataSession.ifOpen(ConfigDataSession::begin);
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		ConfigDataSession.ifOpen((session) -> {
			for (ConfigDataLocation part : location.split()) {
				WatchedPath watched = watchedPathOf(part, context.getParent());
				if (watched != null) {
					session.files().add(watched);
				}
			}
		});
		return false;
	}

	private @Nullable WatchedPath watchedPathOf(ConfigDataLocation location, @Nullable ConfigDataResource parent) {
		String value = location.getNonPrefixedValue(TREE);
		int wildcard = value.indexOf("*/");
		if (!location.hasPrefix(TREE) && (wildcard < 0 || value.matches("(?!file:)[a-z*]{2,}:.*"))) {
			return null;
		}
		String directory = (wildcard >= 0) ? value.substring(0, wildcard) : value;
		Path path = ResourcePaths
			.pathOf(ImportResolver.locate(directory, location.hasPrefix(TREE) ? null : parent, this.resourceLoader));
		if (path == null || location.hasPrefix(TREE)) {
			return (path != null) ? WatchedPath.tree(path) : null;
		}
		String file = value.substring(wildcard + 2).replaceFirst("[.\\[].*", "");
		return new WatchedPath(WatchedPath.Kind.WILDCARD, path, file.isEmpty() ? this.configNames : List.of(file));
	}

	@Override
	public List<ConfigDataResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return List.of();
	}

}
