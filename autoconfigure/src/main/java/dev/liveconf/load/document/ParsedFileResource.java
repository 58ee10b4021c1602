package dev.liveconf.load.document;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigFileResource;
import dev.liveconf.load.source.ConfigOrigin;

/**
 * A file in a value's origin, which also knows the other values in it. An excerpt must
 * find those on its line to hide them.
 */
public final class ParsedFileResource extends ConfigFileResource {

	private final Supplier<List<Document>> documents;

	/**
	 * Create a resource.
	 * @param file the file
	 * @param documents the documents, as written, of this file or of the one that
	 * includes it
	 */
	public ParsedFileResource(ConfigFile file, Supplier<List<Document>> documents) {
		super(file);
		this.documents = documents;
	}

	/**
	 * Return every entry that is written in this file, whether or not it applies, in file
	 * order.
	 */
	public List<DocumentEntry> entries() {
		return this.documents.get()
			.stream()
			.flatMap((document) -> document.entries().stream())
			.filter((entry) -> entry.file() == configFile())
			.sorted(Comparator.comparing(DocumentEntry::origin, ConfigOrigin.FILE_ORDER))
			.toList();
	}

}
