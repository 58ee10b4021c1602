package dev.liveconf.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import dev.liveconf.ConfigException;
import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.text.WrittenNumber;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.DocumentPropertySources;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.document.SubstitutedValue;
import dev.liveconf.load.location.ImportLocation;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.model.values.SecretValues;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.StringUtils;

/**
 * What a file says, apart from how it is written: for each condition, its entries.
 */
public final class FileDocuments {

	private final ParsedFile parsed;

	private final List<Document> documents;

	private FileDocuments(ParsedFile parsed, List<Document> documents) {
		this.parsed = parsed;
		this.documents = documents;
	}

	/**
	 * Read a file, whose name may end in import options such as {@code [extension=.ini]}.
	 * @throws ConfigException if it is missing or broken
	 */
	public static FileDocuments read(Path path) {
		return of(readFile(path));
	}

	static ConfigFile readFile(Path path) {
		ImportLocation location = locate(path);
		return ConfigFile.read(new FileSystemResource(location.target()), location.options());
	}

	static ImportLocation locate(Path path) {
		try {
			return ImportLocation.parse(path.toString(), false);
		}
		catch (IllegalArgumentException ex) {
			throw ProblemReport.refusal(ProblemReport.INVALID, ConfigOrigin.named(path.toString()), null,
					String.valueOf(ex.getMessage()), null);
		}
	}

	static FileDocuments of(ConfigFile file) {
		ParsedFile parsed = FileFormats.standaloneParserFor(file).parse(file.label(), file);
		List<FileError> errors = parsed.errors().stream().filter((error) -> !error.ofEnvironment()).toList();
		if (!errors.isEmpty()) {
			throw FileErrors.toException(errors);
		}
		return new FileDocuments(parsed,
				parsed.documents().stream().filter((document) -> !document.entries().isEmpty()).toList());
	}

	/**
	 * Return the keys that a file of variables sets in an application whose variables
	 * have a prefix.
	 */
	FileDocuments withoutVariablePrefix(@Nullable String prefix) {
		BuiltInFormat format = FileFormats.of(file());
		if (prefix == null || format == null || !format.hasVariableNames()) {
			return this;
		}
		KeyPath start = KeyNames.ofVariable(prefix);
		return withPaths(
				(path) -> (path.depth() > start.depth() && path.startsWith(start)) ? path.after(start.depth()) : path);
	}

	public ConfigFile file() {
		return this.parsed.file();
	}

	/**
	 * Return one of this file's documents as a property source, whatever its condition.
	 */
	PropertySource<?> toPropertySource(String name, Document document) {
		return new DocumentPropertySources(this.parsed.writtenDocuments()).ignoringCondition(name, document);
	}

	/**
	 * Return all of this file as an application would look its keys up, whatever their
	 * conditions.
	 */
	SourceStack asStack() {
		List<PropertySource<?>> sources = new ArrayList<>(this.parsed.propertySources());
		this.documents.stream()
			.filter((document) -> !document.condition().holdsOnThisSystem())
			.forEach((document) -> sources.add(toPropertySource(document.branch().toString(), document)));
		return new SourceStack(sources, sources, List.of(), PropertiesTypes.NONE, null);
	}

	public List<Document> documents() {
		return this.documents;
	}

	/**
	 * Return the keys that lose characters when Boot binds them, each with what is left
	 * of it. That befalls a YAML or properties key such as {@code /api/**} which has no
	 * brackets. Any file that liveconf writes has them.
	 */
	public Map<String, String> mangledKeys() {
		Map<String, String> mangled = new TreeMap<>();
		for (PropertySource<?> source : this.parsed.propertySources()) {
			for (String name : SourceContent.namesOf(source)) {
				KeyPath path = KeyPath.parse(name);
				if (!KeyId.of(name).equals(KeyId.of(path))) {
					mangled.put(path.toString(), asBound(KeyNames.parse(name)));
				}
			}
		}
		return mangled;
	}

	private static String asBound(ConfigurationPropertyName name) {
		KeyPath path = KeyPath.ROOT;
		for (int i = 0; i < name.getNumberOfElements(); i++) {
			String element = name.getElement(i, ConfigurationPropertyName.Form.ORIGINAL);
			path = name.isNumericIndex(i) ? path.exactKey(element) : path.key(element);
		}
		return path.toString();
	}

	/**
	 * Return this file with its keys as Boot binds them.
	 */
	public FileDocuments asBound() {
		Map<String, String> mangled = mangledKeys();
		return withPaths(
				(path) -> mangled.containsKey(path.toString()) ? KeyPath.parse(mangled.get(path.toString())) : path);
	}

	private FileDocuments withPaths(UnaryOperator<KeyPath> mapping) {
		List<Document> mapped = new ArrayList<>();
		for (Document document : this.documents) {
			mapped.add(document.withEntries(
					document.entries().stream().map((entry) -> entry.withPath(mapping.apply(entry.path()))).toList()));
		}
		return new FileDocuments(this.parsed, mapped);
	}

	/**
	 * Return each value by its branch and canonical name, with whether it is secret.
	 * @param types the types that may take the keys as a {@link Secret}
	 * @param policy what else is secret
	 */
	public SortedMap<String, Value> values(PropertiesTypes types, SecretPolicy policy) {
		SortedMap<String, Value> values = new TreeMap<>();
		List<Document> merged = DocumentMerger.byCondition(this.documents);
		Map<String, Object> patterns = Map.of(ConfigPolicy.SECRET_PATTERNS,
				String.join(",", policy.patterns().patterns()), ConfigPolicy.SECRET_EXCEPTIONS,
				String.join(",", policy.except().patterns()));
		for (Document document : merged) {
			List<PropertySource<?>> sources = new ArrayList<>(List.of(toPropertySource("document", document)));
			merged.stream()
				.filter((other) -> other != document)
				.forEach((other) -> sources.add(toPropertySource("other " + sources.size(), other)));
			sources.add(new MapPropertySource("rules", patterns));
			SecretValues secrets = new EffectiveValues(new SourceStack(sources, sources, List.of(), types, null))
				.secrets();
			String condition = document.condition()
				.parts()
				.entrySet()
				.stream()
				.map((part) -> "[" + StringUtils.trimAllWhitespace(part.getKey() + "=" + part.getValue()) + "]")
				.collect(Collectors.joining());
			for (DocumentEntry entry : document.entries()) {
				String name = entry.path().toString();
				String text = entry.value().toString();
				String canonical = KeyId.of(name).canonical().text();
				String key = values.containsKey(condition + canonical) ? condition + canonical + " " + name
						: condition + canonical;
				values.put(key,
						new Value(condition, canonical, document.branch().resolve(entry.path().steps()).toString(),
								text, secrets.isSecretInFingerprint(name, text) ? null : plainText(entry.value()),
								secrets.isSecret(name, text)));
			}
		}
		return values;
	}

	private static String plainText(Object value) {
		return WrittenNumber.plain((value instanceof SubstitutedValue substituted) ? substituted.value() : value)
			.toString();
	}

	/**
	 * Return the fingerprint of this file alone, over all its branches.
	 */
	public String fingerprint(PropertiesTypes types, SecretPolicy policy) {
		Fingerprints fingerprint = new Fingerprints(null);
		values(types, policy).values()
			.forEach((value) -> fingerprint.add(value.condition(), value.canonicalName(),
					Objects.toString(value.counted(), ""), value.counted() == null));
		return fingerprint.compute();
	}

	/**
	 * One value of a file.
	 *
	 * @param condition its branch, as the fingerprint writes it
	 * @param canonicalName its key, as the fingerprint writes it
	 * @param name its branch and key, as the file writes them
	 * @param text the value, with its placeholders
	 * @param counted the value as the fingerprint writes it, unless that counts it only
	 * as present
	 * @param secret whether it must be hidden
	 */
	public record Value(String condition, String canonicalName, String name, String text, @Nullable String counted,
			boolean secret) {

	}

}
