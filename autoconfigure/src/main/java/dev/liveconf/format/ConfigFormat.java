package dev.liveconf.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;

import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * A config file format. A subclass only turns a file into a tree. Property names,
 * origins, {@code on-profile} tables, limits, error reports, reloading and fingerprints
 * are the same for all formats, and come from this class.
 * <p>
 * Register a subclass in {@code META-INF/spring.factories} under
 * {@code org.springframework.boot.env.PropertySourceLoader}. It must hold no state.
 */
public abstract class ConfigFormat implements PropertySourceLoader {

	private final String[] extensions;

	/**
	 * Create a format.
	 * @param extensions its file extensions, in lower case and without the dot
	 */
	protected ConfigFormat(String... extensions) {
		this.extensions = extensions.clone();
	}

	/**
	 * Read a file. Report each fault with {@link ConfigInput#error}, and return what
	 * could be read all the same: the file is refused, but its other problems are listed
	 * too. An exception also refuses the file. Its message is dropped, since it may quote
	 * a secret.
	 * @param input the file
	 * @return the file's tree
	 * @throws IOException if the file cannot be read
	 */
	protected abstract ConfigNode.Table read(ConfigInput input) throws IOException;

	@Override
	public final String[] getFileExtensions() {
		return this.extensions.clone();
	}

	@Override
	public final List<PropertySource<?>> load(String name, Resource resource) {
		return load(name, resource, null);
	}

	@Override
	public final List<PropertySource<?>> load(String name, Resource resource, @Nullable Charset encoding) {
		BootLocation location = BootLocation.of(name);
		if (location.isOptionalFile() && ResourcePaths.isDirectory(resource)) {
			return List.of();
		}
		ConfigDataSession session = ConfigDataSession.current();
		if (session != null && location.isSearched() && session.exclusions().skips(name, resource)) {
			return List.of();
		}
		return ConfigDataSession
			.load(name, ConfigFile.read(resource, ImportOptions.encoded(encoding)), new TreeParser(this))
			.propertySources();
	}

}
