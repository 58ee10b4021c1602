package dev.liveconf.load.document;

import java.util.List;

import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;

/**
 * Turns the bytes of a file into documents and property sources.
 */
@FunctionalInterface
public interface FileParser {

	/**
	 * Parse a file that could be read, leaving its keys where they are. Bad content is
	 * reported in the result, not thrown.
	 * @param name the name for its property sources
	 * @param file the file
	 */
	ParsedFile parseAsWritten(String name, ConfigFile file);

	/**
	 * Parse a file, and apply the options of its import.
	 */
	default ParsedFile parse(String name, ConfigFile file) {
		FileError failure = file.failure();
		if (failure != null) {
			return ParsedFile.refused(file, List.of(failure));
		}
		ParsedFile parsed = parseAsWritten(name, file);
		return file.options().movesKeys() ? ImportOptionsProcessor.process(name, parsed) : parsed;
	}

	/**
	 * Return whether the same bytes always give the same result, with no include or
	 * look-up.
	 */
	default boolean isSelfContained() {
		return true;
	}

}
