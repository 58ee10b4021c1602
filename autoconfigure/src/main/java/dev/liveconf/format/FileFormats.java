package dev.liveconf.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.ImportOptions;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the format of a file that liveconf reads or writes by itself. Internal, not part
 * of the SPI.
 */
public final class FileFormats {

	private static final Supplier<List<BuiltInFormat>> builtIn = SingletonSupplier
		.of(() -> SpringFactoriesLoader.loadFactories(BuiltInFormat.class, BuiltInFormat.class.getClassLoader()));

	private FileFormats() {
	}

	/**
	 * Return the built-in formats.
	 */
	public static List<BuiltInFormat> all() {
		return builtIn.get();
	}

	/**
	 * Return the built-in format for an extension in any case.
	 */
	public static @Nullable BuiltInFormat forExtension(String extension) {
		for (BuiltInFormat format : all()) {
			if (format.extensions().contains(extension.toLowerCase(Locale.ROOT))) {
				return format;
			}
		}
		return null;
	}

	/** Return the built-in format for an extension in any case, if it can be written. */
	public static @Nullable WritableFormat writableFor(String extension) {
		return (forExtension(extension) instanceof WritableFormat format) ? format : null;
	}

	/**
	 * Return the built-in format of a file, if it has one.
	 */
	public static @Nullable BuiltInFormat of(ConfigFile file) {
		return forExtension(extensionOf(file));
	}

	/**
	 * Return a file's extension in lower case, from its options or else its name.
	 */
	public static String extensionOf(String path, ImportOptions options) {
		if (options.extension() != null) {
			return options.extension().toLowerCase(Locale.ROOT);
		}
		String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
		for (BuiltInFormat format : all()) {
			if (format.matchesFileName(name)) {
				return format.extensions().get(0);
			}
		}
		return Objects.requireNonNullElse(StringUtils.getFilenameExtension(name), "").toLowerCase(Locale.ROOT);
	}

	public static String extensionOf(ConfigFile file) {
		return extensionOf(file.label(), file.options());
	}

	/**
	 * Return the loader that is registered with Boot for an extension.
	 */
	public static @Nullable PropertySourceLoader loaderFor(String extension) {
		return SpringFactoriesLoader.loadFactories(PropertySourceLoader.class, ClassUtils.getDefaultClassLoader())
			.stream()
			.filter((loader) -> !(loader instanceof BootFormat))
			.filter((loader) -> Arrays.stream(loader.getFileExtensions()).anyMatch(extension::equalsIgnoreCase))
			.findFirst()
			.orElse(null);
	}

	/**
	 * Return the parser for an imported file. If its format is unknown, the parser
	 * refuses it.
	 */
	public static FileParser parserFor(ConfigFile file) {
		String extension = extensionOf(file);
		BuiltInFormat format = forExtension(extension);
		return (format instanceof ConfigFormat own && format.isImportOnly()) ? new TreeParser(own)
				: registeredParser(extension);
	}

	/**
	 * Return the parser for a file that a command or {@code ConfigFiles} is given, which
	 * may be one that Boot reads.
	 */
	public static FileParser standaloneParserFor(ConfigFile file) {
		String extension = extensionOf(file);
		BuiltInFormat format = forExtension(extension);
		return (format != null && format.isWrittenForBoot(file)) ? registeredParser(extension) : parserFor(file);
	}

	private static FileParser registeredParser(String extension) {
		PropertySourceLoader loader = loaderFor(extension);
		BuiltInFormat format = forExtension(extension);
		if (loader instanceof ConfigFormat tree) {
			return new TreeParser(tree);
		}
		if (loader != null) {
			return (format instanceof BootFormat boot) ? boot.parserWith(loader)
					: new LoaderParser(loader, (failure, file) -> null);
		}
		String hint = Objects.requireNonNullElse((format != null) ? format.missingLoaderHint() : null,
				"Name its format after it, as in [extension=.ini].");
		return (name, file) -> ParsedFile.refused(file,
				List.of(new FileError(ConfigOrigin.of(file), "is in no known format", hint)));
	}

}
