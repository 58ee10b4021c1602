package dev.liveconf.load.location;

import java.net.URI;
import java.util.List;
import java.util.Objects;

import dev.liveconf.format.FileFormats;
import dev.liveconf.load.remote.CheckedImports;
import dev.liveconf.load.remote.RemoteDocument;
import dev.liveconf.load.remote.RemoteSettings;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * Loads what the {@link ImportResolver} found.
 */
final class ImportLoader implements ConfigDataLoader<ImportResource> {

	private static final String IMPORT = "spring.config.import";

	@Override
	public @Nullable ConfigData load(ConfigDataLoaderContext context, ImportResource resource) {
		String name = "Config resource '" + resource + "' via liveconf";
		Resource local = resource.file();
		if (local == null) {
			return loadRemote(name, resource, CheckedImports.of(context.getBootstrapContext()));
		}
		ConfigDataSession.watch(local);
		if (resource.location().options().optional() && ResourcePaths.isDirectory(local)) {
			return null;
		}
		ConfigDataResourceNotFoundException.throwIfDoesNotExist(resource, local);
		ConfigFile file = ConfigFile.read(local, resource.location().options());
		List<PropertySource<?>> sources = ConfigDataSession.load(name, file, FileFormats.parserFor(file))
			.propertySources();
		return resource.isProfileSpecific() ? new ConfigData(sources, ConfigData.Option.PROFILE_SPECIFIC)
				: new ConfigData(sources);
	}

	private @Nullable ConfigData loadRemote(String name, ImportResource resource, @Nullable CheckedImports checked) {
		URI uri = URI.create(resource.location().target());
		RemoteSettings settings = Objects.requireNonNull(resource.remote());
		RemoteDocument document = ConfigDataSession.polledSource(uri, RemoteDocument.class,
				() -> new RemoteDocument(uri));
		ConfigFile file = document.read(settings, resource.location().options());
		if (file == null) {
			return ConfigData.EMPTY;
		}
		FileError failure = file.failure();
		if (failure != null && checked != null) {
			ConfigDataSession.refuse(checked.atItsImport(resource.location().target(), failure));
			return ConfigData.EMPTY;
		}
		List<PropertySource<?>> sources = ConfigDataSession.load(name, file, FileFormats.parserFor(file))
			.propertySources();
		for (PropertySource<?> source : sources) {
			ConfigurationPropertySource properties = ConfigurationPropertySource.from(source);
			for (String key : List.of(IMPORT, IMPORT + "[0]")) {
				ConfigurationProperty found = (properties != null)
						? properties.getConfigurationProperty(ConfigurationPropertyName.of(key)) : null;
				if (found != null) {
					refuseImport(file, ConfigOrigin.inFile(found.getOrigin()));
				}
			}
		}
		return new ConfigData(sources, ConfigData.Option.IGNORE_IMPORTS);
	}

	private static void refuseImport(ConfigFile file, @Nullable ConfigOrigin origin) {
		ConfigDataSession
			.refuse(new FileError((origin != null && origin.file() != null) ? origin : ConfigOrigin.of(file),
					"a remote document cannot import other config data", "Put the import in a local file."));
	}

}
