package dev.liveconf.format;

import java.io.File;

import org.springframework.boot.context.config.ConfigDataLocation;

/**
 * The location through which Boot found a file. A loader learns it only from the name
 * that it is given for the property source.
 *
 * @param value the location as it was written, or an empty string if Boot did not find
 * the file
 */
record BootLocation(String value) {

	private static final String MARKER = "' via location '";

	static BootLocation of(String sourceName) {
		int marker = sourceName.lastIndexOf(MARKER);
		return new BootLocation(
				(marker >= 0) ? sourceName.substring(marker + MARKER.length(), sourceName.length() - 1) : "");
	}

	/**
	 * Return whether Boot searched a directory for any known extension, so that nobody
	 * asked for this very file.
	 */
	boolean isSearched() {
		return this.value.endsWith("/") || this.value.endsWith(File.separator);
	}

	/**
	 * Return whether the location names this very file as optional.
	 */
	boolean isOptionalFile() {
		return !isSearched() && this.value.startsWith(ConfigDataLocation.OPTIONAL_PREFIX);
	}

}
