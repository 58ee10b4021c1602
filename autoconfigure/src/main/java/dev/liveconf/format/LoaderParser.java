package dev.liveconf.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import dev.liveconf.source.DocumentSplitter;
import dev.liveconf.source.FileErrors;
import dev.liveconf.source.FileParser;
import dev.liveconf.source.ParsedFile;
import dev.liveconf.source.ParsedFileResource;
import dev.liveconf.source.TextDecoder;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/**
 * Reads YAML and properties with Boot's own loaders, and reports their errors as those of
 * any other format.
 */
final class LoaderParser implements FileParser {

	/**
	 * The part of a SnakeYAML message before it starts to quote the file.
	 */
	private static final Pattern YAML_PROBLEM = Pattern.compile(
			"found duplicate key .*|(?:(?!but |alias|tag|handle|character|anchor)(?:[a-z,]+|'?<[a-z ]+>'?|'[]\\[{},:]') ?)*+(?:alias|tag|character|anchor)?");

	private static final Pattern BAD_ESCAPE = Pattern.compile("(?<!\\\\)\\\\u(?!\\p{XDigit}{4})");

	private final PropertySourceLoader loader;

	LoaderParser(PropertySourceLoader loader) {
		this.loader = loader;
	}

	@Override
	public ParsedFile parseAsWritten(String name, ConfigFile read) {
		ConfigFile file = read.label().endsWith(".properties") ? read.withDefaultCharset(StandardCharsets.ISO_8859_1)
				: read;
		FileErrors errors = new FileErrors();
		// The loader puts the resource in each origin, so it must exist before the
		// sources do.
		List<PropertySource<?>> sources = new ArrayList<>();
		Supplier<List<Document>> documents = SingletonSupplier
			.of(() -> sources.stream().map((source) -> toDocument(source, file)).toList());
		try {
			sources.addAll(load(name, new ParsedFileResource(file, documents).withImportOrigin(), file, errors));
		}
		catch (IOException | RuntimeException | StackOverflowError ex) {
			if (TextDecoder.of(file).decode(errors) != null) {
				describe(ex, file, errors);
			}
		}
		return new ParsedFile(file, documents, documents, sources, errors.toList());
	}

	private List<PropertySource<?>> load(String name, Resource resource, ConfigFile file, FileErrors errors)
			throws IOException {
		Charset encoding = file.options().encoding();
		if (encoding == null) {
			return this.loader.load(name, resource);
		}
		try {
			return this.loader.load(name, resource, encoding);
		}
		catch (NoSuchMethodError ex) {
			errors.add(ConfigOrigin.of(file), "cannot be read in another encoding before Spring Boot 4.1", null);
			return List.of();
		}
	}

	private static void describe(Throwable failure, ConfigFile file, FileErrors errors) {
		if (failure.getClass().getName().startsWith("org.yaml.") && describeYaml(failure, file, errors)) {
			return;
		}
		for (int i = 0; i < file.lines().size()
				&& String.valueOf(failure.getMessage()).startsWith("Malformed \\u"); i++) {
			Matcher escape = BAD_ESCAPE.matcher(file.lines().get(i));
			if (escape.find()) {
				errors.add(ConfigOrigin.in(file, i + 1, escape.start() + 1), "\\u must be followed by four hex digits",
						"Write \\\\ for a backslash.");
				return;
			}
		}
		errors.add(ConfigOrigin.of(file), "cannot be parsed: " + failure.getClass().getSimpleName(), null);
	}

	private static boolean describeYaml(Throwable failure, ConfigFile file, FileErrors errors) {
		if (failure instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
			// An unclosed quote is found at the end of the file, but is wrong where it
			// opens.
			boolean opened = marked.getContextMark() != null
					&& String.valueOf(marked.getContext()).startsWith("while scanning a");
			Mark mark = opened ? marked.getContextMark() : marked.getProblemMark();
			Matcher safe = YAML_PROBLEM.matcher(String.valueOf(marked.getProblem()));
			String problem = safe.lookingAt() ? safe.group().strip().replaceAll(",$", "") : "";
			problem = problem.equals("found character") ? "found a tab or a character that cannot start a value"
					: problem;
			errors.add(ConfigOrigin.in(file, mark.getLine() + 1, mark.getColumn() + 1),
					"invalid YAML: " + (opened ? marked.getContext() + ", " : "") + problem, null);
			return true;
		}
		return false;
	}

	private static Document toDocument(PropertySource<?> source, ConfigFile file) {
		List<DocumentEntry> entries = new ArrayList<>();
		for (String name : (source instanceof EnumerablePropertySource<?> enumerable) ? enumerable.getPropertyNames()
				: new String[0]) {
			ConfigOrigin origin = ConfigOrigin.of(source, name);
			entries.add(new DocumentEntry(KeyPath.parse(name), Objects.requireNonNullElse(source.getProperty(name), ""),
					ConfigOrigin.in(file, origin.line(), origin.column())));
		}
		return DocumentSplitter.liftActivation(new Document(null, null, entries));
	}

}
