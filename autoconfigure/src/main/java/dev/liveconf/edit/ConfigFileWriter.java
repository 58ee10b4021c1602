package dev.liveconf.edit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.format.writer.DocumentComments;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.location.ImportLocation;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ByteArrayResource;

/**
 * Writes documents in any format, or says which entry the format cannot express.
 */
public final class ConfigFileWriter {

	public static final String REFUSED = "Nothing was written";

	private final String extension;

	private final BuiltInFormat format;

	private final PropertiesTypes types;

	/**
	 * Create a writer.
	 * @param extension the format's extension
	 * @param types the types that take the keys, which tell a map's keys from names
	 * @throws ConfigException if no format with that extension can be written
	 */
	public ConfigFileWriter(String extension, PropertiesTypes types) {
		BuiltInFormat format = FileFormats.forExtension(extension);
		if (format == null) {
			String known = FileFormats.all()
				.stream()
				.flatMap((each) -> each.extensions().stream())
				.sorted()
				.collect(Collectors.joining(", "));
			throw ProblemReport.refusal(REFUSED, null, null, "'" + extension + "' is not a format that can be written",
					"Use one of " + known + ".");
		}
		this.extension = extension;
		this.format = format;
		this.types = types;
	}

	public static ConfigFileWriter forFile(Path path, PropertiesTypes types) {
		ImportLocation location = FileDocuments.locate(path);
		return new ConfigFileWriter(FileFormats.extensionOf(location.target(), location.options()), types);
	}

	/**
	 * Write a file in this format, readable by its owner alone if it holds a secret.
	 */
	public void write(List<Document> documents, Path path, SecretPolicy policy) {
		String text = toText(documents, DocumentComments.NONE);
		boolean secret = readBack(text).values(this.types, policy)
			.values()
			.stream()
			.anyMatch(FileDocuments.Value::secret)
				|| documents.stream()
					.flatMap((document) -> document.entries().stream())
					.anyMatch((entry) -> entry.file().options().secret());
		SafeWrites.replace(Path.of(FileDocuments.locate(path).target()), text.getBytes(StandardCharsets.UTF_8), secret);
	}

	/**
	 * Return documents as text that is known to read back the same.
	 * @throws ConfigException if the format cannot express one of them
	 */
	public String toText(List<Document> documents, DocumentComments comments) {
		documents.forEach((document) -> checkCondition(document, documents.size()));
		// This throws if the library that reads the format is missing.
		readBack("");
		List<Document> merged = DocumentMerger.byCondition(documents);
		String text = this.format.write(this.format.hasDocuments() ? documents : merged, comments);
		List<Document> intended = comments.withoutDisabled(merged);
		List<Document> written = readsAs(text, intended);
		if (written == null) {
			throw refuse(findCulprit(intended), "cannot be written as " + this.extension);
		}
		DocumentEntry outranked = this.format.hasDocuments() ? null : DocumentMerger.outranked(documents,
				written.stream().map((document) -> document.branch().toString()).toList());
		if (outranked != null) {
			throw refuse(outranked, "beats an earlier document's value, but would lose to it in " + this.extension);
		}
		return text;
	}

	private void checkCondition(Document document, int documents) {
		for (DocumentEntry entry : document.entries()) {
			if (!this.format.supportsConditionOf(document)) {
				throw refuse(entry, "is under " + document.branch() + ", which " + this.extension + " cannot express");
			}
			if (!this.format.hasDocuments() && documents > 1
					&& entry.path().toString().startsWith("spring.config.activate")) {
				throw refuse(entry, "applies to one document, and " + this.extension + " has no documents");
			}
		}
	}

	/**
	 * Return the documents of a text, or {@code null} unless they mean what is intended.
	 */
	private @Nullable List<Document> readsAs(String text, List<Document> intended) {
		try {
			List<Document> written = readBack(text).documents();
			DocumentNormalizer normalizer = new DocumentNormalizer(this.format.hasVariableNames(), this.types);
			return normalizer.normalize(DocumentMerger.byCondition(written)).equals(normalizer.normalize(intended))
					? written : null;
		}
		catch (ConfigException ex) {
			return null;
		}
	}

	private FileDocuments readBack(String text) {
		byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
		return FileDocuments
			.of(new ConfigFile(new ByteArrayResource(bytes), "output." + this.extension, bytes, ImportOptions.NONE));
	}

	/**
	 * Find an entry that cannot be written, by bisecting the first document that cannot.
	 */
	private DocumentEntry findCulprit(List<Document> intended) {
		for (Document document : intended) {
			int good = 0;
			int bad = document.entries().size();
			if (bad == 0 || canWrite(document, bad)) {
				continue;
			}
			while (bad - good > 1) {
				int middle = (good + bad) >>> 1;
				if (canWrite(document, middle)) {
					good = middle;
				}
				else {
					bad = middle;
				}
			}
			return document.entries().get(bad - 1);
		}
		return intended.get(0).entries().get(0);
	}

	private boolean canWrite(Document document, int entries) {
		List<Document> beginning = List.of(document.withEntries(document.entries().subList(0, entries)));
		return readsAs(this.format.write(beginning, DocumentComments.NONE), beginning) != null;
	}

	private static ConfigException refuse(DocumentEntry entry, String predicate) {
		String key = entry.path().toString();
		return ProblemReport.refusal(REFUSED, (entry.line() > 0) ? entry.origin() : null, key, key + " " + predicate,
				"Choose another format.");
	}

}
