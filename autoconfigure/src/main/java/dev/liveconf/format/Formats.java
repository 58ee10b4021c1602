package dev.liveconf.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.source.ConfigDataSession;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.support.SpringFactoriesLoader;

/**
 * The way from a file to its documents and property sources, for any format. Internal,
 * not part of the SPI.
 */
public final class Formats {

	private static final Traits USUAL = new Traits() {
	};

	private static final Pattern SEPARATOR = Pattern.compile("(?m)^#---\\s*$");

	private static final Pattern ACTIVATION = Pattern.compile("(?i)config[._]activate");

	private Formats() {
	}

	/**
	 * Return the registered loader for an extension.
	 */
	public static @Nullable PropertySourceLoader forExtension(String extension, @Nullable ClassLoader classLoader) {
		return SpringFactoriesLoader.loadFactories(PropertySourceLoader.class, classLoader)
			.stream()
			.filter((loader) -> !(loader instanceof TrackingLoader))
			.filter((loader) -> Arrays.stream(loader.getFileExtensions()).anyMatch(extension::equalsIgnoreCase))
			.findFirst()
			.orElse(null);
	}

	/**
	 * Return a file's property sources.
	 * @throws ConfigException if it is broken and no session collects its errors
	 */
	public static List<PropertySource<?>> load(String name, ConfigFile file, PropertySourceLoader loader) {
		Supplier<List<PropertySource<?>>> parser = () -> parse(name, file, loader);
		ConfigDataSession session = ConfigDataSession.current();
		if (session != null) {
			return session.load(name, file, traits(loader).isSelfContained(), parser);
		}
		List<PropertySource<?>> sources = parser.get();
		if (!file.errors().isEmpty()) {
			throw ProblemCollector.refuse(file.errors());
		}
		return sources;
	}

	private static List<PropertySource<?>> parse(String name, ConfigFile file, PropertySourceLoader loader) {
		if (file.options().movesKeys()) {
			return DocumentPropertySources.make(name, read(file, loader), false);
		}
		if (loader instanceof ConfigFormat format) {
			return DocumentPropertySources.make(name, readAsWritten(file, format), traits(loader).hasVariableNames());
		}
		return BootFormats.load(name, file, loader);
	}

	/**
	 * Return all of a file's documents, with property names for keys. Any errors are left
	 * in the file.
	 */
	public static List<Document> read(ConfigFile file, PropertySourceLoader loader) {
		List<Document> documents = readUnmoved(file, loader);
		return file.options().movesKeys() ? ImportOptionsProcessor.apply(documents, file) : documents;
	}

	private static List<Document> readUnmoved(ConfigFile file, PropertySourceLoader loader) {
		if (!(loader instanceof ConfigFormat format)) {
			BootFormats.load(file.label(), file, loader);
			return file.documents();
		}
		List<Document> documents = readAsWritten(file, format);
		if (!traits(loader).hasVariableNames()) {
			return documents;
		}
		return documents.stream()
			.map((document) -> DocumentSplitter.liftActivation(document.withEntries(document.entries()
				.stream()
				.map((entry) -> entry.withPath(KeyNames.ofVariable(entry.path().toString())))
				.toList())))
			.toList();
	}

	private static List<Document> readAsWritten(ConfigFile file, ConfigFormat format) {
		if (!file.errors().isEmpty()) {
			return List.of();
		}
		ConfigInput input = inputOf(file);
		try {
			if (format instanceof Traits && refusesSeparator(input)) {
				return List.of();
			}
			List<DocumentEntry> entries = TreeFlattener.flatten(format.read(input), input,
					!traits(format).hasVariableNames());
			List<Document> documents = DocumentSplitter.split(new Document(null, null, entries));
			keepDocuments(file, entries, documents);
			return documents;
		}
		catch (IOException | RuntimeException | StackOverflowError ex) {
			file.error(0, 0, "cannot be read by " + format.getClass().getSimpleName() + ": " + ex.getClass().getName(),
					null);
			return List.of();
		}
	}

	private static void keepDocuments(ConfigFile file, List<DocumentEntry> entries, List<Document> documents) {
		file.setDocuments(() -> documents);
		Map<ConfigFile, List<DocumentEntry>> included = new IdentityHashMap<>();
		for (DocumentEntry entry : entries) {
			if (entry.file() != file) {
				included.computeIfAbsent(entry.file(), (other) -> new ArrayList<>()).add(entry);
			}
		}
		included.forEach((other, own) -> {
			other.setDocuments(() -> List.of(new Document(null, null, own)));
			other.errors().forEach(file::error);
		});
	}

	/**
	 * Refuse Boot's document separator, which is a comment in these formats: the entries
	 * for a profile would apply to all.
	 */
	private static boolean refusesSeparator(ConfigInput input) {
		String text = input.text();
		Matcher separator = text.contains("#---") ? SEPARATOR.matcher(text) : null;
		if (separator == null || !separator.find() || !ACTIVATION.matcher(text).find()) {
			return false;
		}
		input.error(input.positionAt(separator.start()), "#--- does not start a new document in this format",
				"Put a profile's settings under [on-profile.NAME], as in [on-profile.prod.server].");
		return true;
	}

	private static Traits traits(PropertySourceLoader loader) {
		return (loader instanceof Traits traits) ? traits : USUAL;
	}

	/**
	 * Return the file behind an input.
	 */
	public static ConfigFile fileOf(ConfigInput input) {
		return input.file();
	}

	public static ConfigInput inputOf(ConfigFile file) {
		return new ConfigInput(file, file);
	}

	/**
	 * Return the input for a file that another one includes.
	 */
	public static ConfigInput include(ConfigInput including, ConfigFile file) {
		return new ConfigInput(file, including.root());
	}

}
