package dev.liveconf.load.document;

import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.ConfigException;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;

import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * The immutable result of parsing a config file. If it has errors, it also has what could
 * be read in spite of them.
 */
public final class ParsedFile {

	private final ConfigFile file;

	private final Supplier<List<Document>> writtenDocuments;

	private final Supplier<List<Document>> documents;

	private final List<PropertySource<?>> propertySources;

	private final List<FileError> errors;

	/**
	 * Create a result. Start-up needs only the property sources, so each supplier is
	 * called when first needed.
	 */
	public ParsedFile(ConfigFile file, Supplier<List<Document>> writtenDocuments, Supplier<List<Document>> documents,
			List<PropertySource<?>> propertySources, List<FileError> errors) {
		this.file = file;
		this.writtenDocuments = SingletonSupplier.of(writtenDocuments);
		this.documents = SingletonSupplier.of(documents);
		this.propertySources = List.copyOf(propertySources);
		this.errors = List.copyOf(errors);
	}

	/**
	 * Return the result for a file of which nothing could be read.
	 */
	public static ParsedFile refused(ConfigFile file, List<FileError> errors) {
		return new ParsedFile(file, List::of, List::of, List.of(), errors);
	}

	public ConfigFile file() {
		return this.file;
	}

	/**
	 * Return all documents with their keys as the file has them.
	 */
	public List<Document> writtenDocuments() {
		return this.writtenDocuments.get();
	}

	/**
	 * Return all documents with property names for keys, after the import's options.
	 */
	public List<Document> documents() {
		return this.documents.get();
	}

	/**
	 * Return a source for each document that can apply on this operating system, lowest
	 * precedence first.
	 */
	public List<PropertySource<?>> propertySources() {
		return this.propertySources;
	}

	public List<FileError> errors() {
		return this.errors;
	}

	/**
	 * Return this result if it has no errors.
	 * @throws ConfigException if it has
	 */
	public ParsedFile requireValid() {
		if (!this.errors.isEmpty()) {
			throw FileErrors.toException(this.errors);
		}
		return this;
	}

}
