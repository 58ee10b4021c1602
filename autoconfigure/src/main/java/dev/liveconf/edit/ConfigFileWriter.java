package dev.liveconf.edit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.location.FileFormats;
import dev.liveconf.location.ImportLocation;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import dev.liveconf.source.ImportOptions;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

/**
 * Writes entries in any format, or says which of them the format cannot express.
 */
public final class ConfigFileWriter {

	public static final String REFUSED = "Nothing was written";

	private static final Map<String, BiFunction<List<Document>, DocumentComments, String>> WRITERS = Map.ofEntries(
			Map.entry("toml", TomlWriter::write), Map.entry("yaml", YamlWriter::write),
			Map.entry("yml", YamlWriter::write), Map.entry("json", BraceWriter::json),
			Map.entry("conf", BraceWriter::hocon), Map.entry("hocon", BraceWriter::hocon),
			Map.entry("properties", FlatWriters::properties), Map.entry("ini", FlatWriters::ini),
			Map.entry("cfg", FlatWriters::ini), Map.entry("env", FlatWriters::dotenv),
			Map.entry("xml", XmlWriter::write));

	private static final Set<String> WITH_DOCUMENTS = Set.of("yaml", "yml", "properties");

	private final String extension;

	private final PropertiesTypes types;

	/**
	 * Create a writer.
	 * @param extension the format
	 * @param types the types that take the keys, which tell a map's keys from names
	 */
	public ConfigFileWriter(String extension, PropertiesTypes types) {
		this.extension = extension;
		this.types = types;
	}

	/**
	 * Return text as a number or boolean, if that has exactly the same text.
	 */
	public static Object typed(String text) {
		return Quoting.typed(text);
	}

	public static ConfigFileWriter forFile(Path path, PropertiesTypes types) {
		ImportLocation location = FileDocuments.locate(path);
		Resource resource = new FileSystemResource(location.target());
		return new ConfigFileWriter(
				FileFormats.extensionOf(new ConfigFile(resource, location.target(), new byte[0], location.options())),
				types);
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
		BiFunction<List<Document>, DocumentComments, String> writer = WRITERS.get(this.extension);
		if (writer == null) {
			throw ProblemReport.refusal(REFUSED, null, null,
					"'" + this.extension + "' is not a format that can be written",
					"Use one of " + String.join(", ", new TreeSet<>(WRITERS.keySet())) + ".");
		}
		documents.forEach((document) -> checkCondition(document, documents.size()));
		List<Document> merged = DocumentMerger.byCondition(documents);
		List<Document> arranged = WITH_DOCUMENTS.contains(this.extension) ? documents : merged;
		String text = writer.apply(arranged, comments);
		List<Document> intended = comments.withoutDisabled(merged);
		List<Document> written = readsAs(text, intended);
		if (written == null) {
			throw refuse(culprit(writer, intended), "cannot be written as " + this.extension);
		}
		DocumentEntry outranked = WITH_DOCUMENTS.contains(this.extension) ? null : DocumentMerger.outranked(documents,
				written.stream().map((document) -> document.branch().toString()).toList());
		if (outranked != null) {
			throw refuse(outranked, "beats an earlier document's value, but would lose to it in " + this.extension);
		}
		return text;
	}

	private void checkCondition(Document document, int documents) {
		boolean separate = WITH_DOCUMENTS.contains(this.extension);
		for (DocumentEntry entry : document.entries()) {
			if ((document.os() != null && separate) || (document.isConditional() && this.extension.equals("env"))) {
				throw refuse(entry, "is under " + document.branch() + ", which " + this.extension + " cannot express");
			}
			if (!separate && documents > 1 && entry.path().toString().startsWith("spring.config.activate")) {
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
			DocumentNormalizer normalizer = new DocumentNormalizer(this.extension, this.types);
			return normalizer.of(DocumentMerger.byCondition(written)).equals(normalizer.of(intended)) ? written : null;
		}
		catch (ConfigException ex) {
			if (ex.problems().stream().anyMatch((problem) -> problem.message().equals(FileFormats.UNKNOWN))) {
				throw ex;
			}
			return null;
		}
	}

	private FileDocuments readBack(String text) {
		byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
		return FileDocuments
			.of(new ConfigFile(new ByteArrayResource(bytes), "output." + this.extension, bytes, ImportOptions.NONE));
	}

	/**
	 * Find an entry that cannot be written, by trying ever longer beginnings of its
	 * document.
	 */
	private DocumentEntry culprit(BiFunction<List<Document>, DocumentComments, String> writer,
			List<Document> intended) {
		for (Document document : intended) {
			IntPredicate fails = (count) -> {
				List<Document> part = List.of(document.withEntries(document.entries().subList(0, count)));
				return readsAs(writer.apply(part, DocumentComments.NONE), part) == null;
			};
			int good = 0;
			int bad = document.entries().size();
			if (bad > 0 && fails.test(bad)) {
				while (bad - good > 1) {
					int middle = (good + bad) >>> 1;
					boolean failed = fails.test(middle);
					bad = failed ? middle : bad;
					good = failed ? good : middle;
				}
				return document.entries().get(bad - 1);
			}
		}
		return intended.get(0).entries().get(0);
	}

	private static ConfigException refuse(DocumentEntry entry, String predicate) {
		String key = entry.path().toString();
		return ProblemReport.refusal(REFUSED, (entry.line() > 0) ? entry.origin() : null, key, key + " " + predicate,
				"Choose another format.");
	}

}
