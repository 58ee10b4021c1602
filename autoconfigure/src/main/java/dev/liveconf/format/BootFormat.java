package dev.liveconf.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.Ordered;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * A format that one of Boot's own loaders parses. It stands in front of that loader, so
 * that a reload knows the exact bytes that were parsed, skips unchanged files, and
 * reports a syntax error without quoting secrets. If the application has put a loader of
 * its own ahead of Boot's, this one claims nothing and the order stays as it was.
 * Internal, not part of the SPI.
 */
public abstract class BootFormat implements WritableFormat, PropertySourceLoader, Ordered {

	private final PropertySourceLoader delegate;

	private final int order;

	private final Supplier<Boolean> bootComesFirst = SingletonSupplier.of(BootFormat::bootComesFirst);

	protected BootFormat(PropertySourceLoader delegate, int order) {
		this.delegate = delegate;
		this.order = order;
	}

	/**
	 * Word what Boot's loader threw, or return {@code null} if nothing is known of it.
	 */
	protected abstract @Nullable FileError describe(Throwable failure, ConfigFile file);

	FileParser parserWith(PropertySourceLoader loader) {
		LoaderParser parser = new LoaderParser(loader, this::describe);
		return (name, file) -> {
			String extension = StringUtils.getFilenameExtension(file.label());
			boolean own = extension != null && extensions().contains(extension);
			return parser.parseAsWritten(name, own ? file.withDefaultCharset(defaultCharset()) : file);
		};
	}

	@Override
	public boolean hasDocuments() {
		return true;
	}

	@Override
	public boolean supportsConditionOf(Document document) {
		return document.condition().os() == null;
	}

	private static boolean bootComesFirst() {
		return SpringFactoriesLoader.loadFactories(PropertySourceLoader.class, ClassUtils.getDefaultClassLoader())
			.stream()
			.dropWhile((loader) -> !(loader instanceof BootFormat))
			.filter((loader) -> !(loader instanceof BootFormat || loader instanceof ConfigFormat))
			.findFirst()
			.filter((loader) -> loader.getClass() == PropertiesPropertySourceLoader.class)
			.isPresent();
	}

	@Override
	public int getOrder() {
		return this.order;
	}

	@Override
	public String[] getFileExtensions() {
		return this.bootComesFirst.get() ? this.delegate.getFileExtensions() : new String[0];
	}

	@Override
	public List<PropertySource<?>> load(String name, Resource resource) throws IOException {
		return load(name, resource, null);
	}

	@Override
	public List<PropertySource<?>> load(String name, Resource resource, @Nullable Charset encoding) throws IOException {
		ConfigDataSession session = ConfigDataSession.current();
		if (session == null) {
			return (encoding != null) ? this.delegate.load(name, resource, encoding)
					: this.delegate.load(name, resource);
		}
		return ConfigDataSession
			.load(name, read(name, resource, ImportOptions.encoded(encoding), session), parserWith(this.delegate))
			.propertySources();
	}

	/**
	 * Read without liveconf's limits, since plain Boot has none. A pipe that the shell
	 * handed over, such as standard input, is read once. Any other may have no writer.
	 */
	private static ConfigFile read(String name, Resource resource, ImportOptions options, ConfigDataSession session) {
		Path path = ResourcePaths.pathOf(resource);
		boolean handedOver = path != null && (path.startsWith("/dev") || path.startsWith("/proc"));
		if (path != null && !Files.isRegularFile(path) && (session.isReload() || !handedOver)) {
			ParsedFile earlier = session.earlier().get(name);
			return (earlier != null && earlier.file().isPiped()) ? earlier.file() : ConfigFile.read(resource, options);
		}
		return ConfigFile.read(resource, options, Integer.MAX_VALUE - 16);
	}

}
