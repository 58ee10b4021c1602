package dev.liveconf.edit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.InterpolatedValue;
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

	private final WritableFormat format;

	private final PropertiesTypes types;

	private @Nullable String variablePrefix;

	/**
	 * Create a writer.
	 * @param extension the format's extension
	 * @param types the types that take the keys, which tell a map's keys from names
	 * @throws ConfigException if no format with that extension can be written
	 */
	public ConfigFileWriter(String extension, PropertiesTypes types) {
		WritableFormat format = FileFormats.writableFor(extension);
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
	 * Write the names of variables with the application's prefix, if it has one.
	 */
	public ConfigFileWriter withVariablePrefix(@Nullable String prefix) {
		this.variablePrefix = prefix;
		return this;
	}

	/**
	 * Write a file in this format, readable by its owner alone if it holds a secret.
	 */
	void write(List<Document> documents, WriteOptions options, Path path, SecretPolicy policy) {
		String text = toText(documents, options);
		boolean secret = readBack(text).values(this.types, policy)
			.values()
			.stream()
			.anyMatch(FileDocuments.Value::secret)
				|| documents.stream()
					.flatMap((document) -> document.entries().stream())
					.anyMatch((entry) -> entry.file().options().secret())
				|| options.comments().values().stream().flatMap(List::stream).anyMatch(ConfigFileWriter::mayHoldSecret);
		SafeWrites.replace(Path.of(FileDocuments.locate(path).target()), text.getBytes(StandardCharsets.UTF_8), secret);
	}

	/**
	 * A comment may be a setting that has been turned off.
	 */
	private static boolean mayHoldSecret(String comment) {
		String[] setting = comment.split("[=:]", 2);
		return SecretPolicy.holdsSecrets(comment, SecretScope.OUTPUT) || (setting.length == 2
				&& SecretPolicy.isSecretName(setting[0], KeyId.of(setting[0].strip()), SecretScope.OUTPUT));
	}

	/**
	 * Return documents as text that is known to read back the same.
	 * @throws ConfigException if the format cannot express one of them
	 */
	public String toText(List<Document> documents, WriteOptions options) {
		documents.forEach((document) -> checkCondition(document, documents.size()));
		// This throws if the library that reads the format is missing.
		readBack("");
		List<Document> merged = DocumentMerger.byCondition(documents);
		String text = this.format.write(this.format.hasDocuments() ? documents : merged,
				options.with(mapsIn(merged), null));
		List<Document> intended = options.withoutDisabled(merged);
		List<Document> written = readsAs(text, intended);
		if (written == null) {
			Inexpressible found = Inexpressible.find(intended, this::canWrite);
			throw refuse(found.entry(), "cannot be written as " + this.extension + ", because " + found.cause());
		}
		DocumentMerger.Clash clash = this.format.hasDocuments() ? null
				: DocumentMerger.findClash(documents, written.stream().map(Document::condition).toList());
		if (clash != null) {
			throw refuse(clash.entry(),
					clash.predicate() + " in " + this.extension + ", which has one table for each condition");
		}
		return (this.variablePrefix != null && this.format.hasVariableNames())
				? this.format.write(merged, options.with(Set.of(), this.variablePrefix)) : text;
	}

	private Set<KeyId> mapsIn(List<Document> documents) {
		return documents.stream()
			.flatMap((document) -> document.entries().stream())
			.flatMap((entry) -> this.types.targets(entry.path().toString()).stream())
			.flatMap((target) -> target.maps().stream())
			.map((map) -> KeyId.of(map))
			.collect(Collectors.toSet());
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
			boolean portable = written.stream()
				.flatMap((document) -> document.entries().stream())
				.noneMatch((entry) -> entry.value() instanceof InterpolatedValue value && !value.portable());
			return (portable && sizeOf(DocumentMerger.byCondition(written)) == sizeOf(intended)
					&& normalizer.normalize(DocumentMerger.byCondition(written)).equals(normalizer.normalize(intended)))
							? written : null;
		}
		catch (ConfigException ex) {
			return null;
		}
	}

	private static int sizeOf(List<Document> documents) {
		return documents.stream().mapToInt((document) -> document.entries().size()).sum();
	}

	FileDocuments readBack(String text) {
		byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
		return FileDocuments
			.of(new ConfigFile(new ByteArrayResource(bytes), "output." + this.extension, bytes, ImportOptions.NONE));
	}

	private boolean canWrite(Document document) {
		return readsAs(this.format.write(List.of(document), WriteOptions.NONE), List.of(document)) != null;
	}

	private static ConfigException refuse(DocumentEntry entry, String predicate) {
		String key = entry.path().toString();
		return ProblemReport.refusal(REFUSED, (entry.line() > 0) ? entry.origin() : null, key, key + " " + predicate,
				"Choose another format.");
	}

}
