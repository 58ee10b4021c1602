package dev.liveconf.format;

import java.util.Arrays;

import dev.liveconf.source.FileParser;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.io.support.SpringFactoriesLoader;

/**
 * Finds the parser of a registered loader. Internal.
 */
public final class Formats {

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

	public static FileParser parserOf(PropertySourceLoader loader) {
		return (loader instanceof ConfigFormat format) ? new TreeParser(format) : new LoaderParser(loader);
	}

}
