package dev.liveconf.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.DocumentSplitter;
import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.document.ParsedFileResource;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/**
 * Parses a file with a {@link PropertySourceLoader} that is not a {@link ConfigFormat},
 * such as one of Boot's own.
 */
final class LoaderParser implements FileParser {

	private final PropertySourceLoader loader;

	private final BiFunction<Throwable, ConfigFile, @Nullable FileError> describer;

	/**
	 * Create a parser.
	 * @param loader does the parsing
	 * @param describer words what the loader throws, where it can. The message itself may
	 * quote a secret.
	 */
	LoaderParser(PropertySourceLoader loader, BiFunction<Throwable, ConfigFile, @Nullable FileError> describer) {
		this.loader = loader;
		this.describer = describer;
	}

	@Override
	public ParsedFile parseAsWritten(String name, ConfigFile file) {
		FileErrors errors = new FileErrors();
		// The loader puts the resource in each origin, so it must exist before the
		// sources do.
		List<PropertySource<?>> sources = new ArrayList<>();
		Supplier<List<Document>> documents = SingletonSupplier
			.of(() -> sources.stream().map((source) -> toDocument(source, file)).toList());
		try {
			sources.addAll(load(name, new ParsedFileResource(file, documents).withImportOrigin(), file, errors));
		}
		catch (IOException | RuntimeException | StackOverflowError ex) {
			errors.add(explain(ex, file));
		}
		return new ParsedFile(file, documents, documents, sources, errors.toList());
	}

	private FileError explain(Throwable failure, ConfigFile file) {
		FileError undecodable = TextDecoder.of(file).findError();
		if (undecodable != null) {
			// Boot's YAML loader takes no encoding from an import.
			return new FileError(undecodable.origin(), undecodable.message(), "Save the file as UTF-8.");
		}
		return Objects.requireNonNullElse(this.describer.apply(failure, file),
				new FileError(ConfigOrigin.of(file), "cannot be parsed: " + failure.getClass().getSimpleName(), null));
	}

	private List<PropertySource<?>> load(String name, Resource resource, ConfigFile file, FileErrors errors)
			throws IOException {
		Charset encoding = file.options().encoding();
		// Naming an encoding needs Spring Boot 4.1, and for plain ASCII it changes
		// nothing.
		if (encoding == null || readsAsAscii(file.bytes(), encoding)) {
			return this.loader.load(name, resource);
		}
		try {
			return this.loader.load(name, resource, encoding);
		}
		catch (NoSuchMethodError ex) {
			errors.add(ConfigOrigin.of(file), "cannot be read in another encoding before Spring Boot 4.1", null);
			return List.of();
		}
	}

	private static boolean readsAsAscii(byte[] bytes, Charset encoding) {
		for (byte each : bytes) {
			if (each < 0) {
				return false;
			}
		}
		return new String(bytes, encoding).equals(new String(bytes, StandardCharsets.US_ASCII));
	}

	private static Document toDocument(PropertySource<?> source, ConfigFile file) {
		List<DocumentEntry> entries = new ArrayList<>();
		for (String name : (source instanceof EnumerablePropertySource<?> enumerable) ? enumerable.getPropertyNames()
				: new String[0]) {
			ConfigOrigin origin = ConfigOrigin.of(source, name);
			entries.add(new DocumentEntry(KeyPath.parse(name), Objects.requireNonNullElse(source.getProperty(name), ""),
					ConfigOrigin.in(file, origin.line(), origin.column())));
		}
		return DocumentSplitter.liftActivation(Document.of(entries));
	}

}
