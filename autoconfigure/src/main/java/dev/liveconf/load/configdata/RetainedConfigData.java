package dev.liveconf.load.configdata;

import java.util.Map;
import java.util.Objects;

import dev.liveconf.load.session.ParsedFiles;
import dev.liveconf.load.session.RetainedFile;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;

/**
 * The config data of an earlier generation, from which it can be restored without reading
 * a file.
 */
public final class RetainedConfigData {

	private final Map<String, RetainedFile> files;

	/**
	 * Its sources, with a stub for each that is in one of the files.
	 */
	private final LoadedConfigData rest;

	public RetainedConfigData(LoadedConfigData configData, @Nullable RetainedConfigData earlier) {
		this.files = configData.parsed().retain((earlier != null) ? earlier.files : Map.of());
		Map<String, PropertySource<?>> inFiles = configData.parsed().sourcesByName();
		this.rest = configData.with(new ParsedFiles(), (source) -> (inFiles.get(source.getName()) == source)
				? new PropertySource.StubPropertySource(source.getName()) : source);
	}

	public LoadedConfigData restore() {
		ParsedFiles parsed = new ParsedFiles();
		this.files.values().forEach((file) -> file.restoreTo(parsed));
		Map<String, PropertySource<?>> inFiles = parsed.sourcesByName();
		return this.rest.with(parsed, (source) -> (source instanceof PropertySource.StubPropertySource)
				? Objects.requireNonNull(inFiles.get(source.getName())) : source);
	}

}
