package dev.liveconf.load.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

import dev.liveconf.load.source.ConfigFile;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * Turns documents into property sources whose values have an origin.
 */
public final class DocumentPropertySources {

	private final Map<ConfigFile, Resource> resources = new IdentityHashMap<>();

	private final List<Document> written;

	/**
	 * Create a factory for one file.
	 * @param written the file's documents as written, for the origins to refer to
	 */
	public DocumentPropertySources(List<Document> written) {
		this.written = written;
	}

	/**
	 * Return a source for each document that applies on this operating system, lowest
	 * precedence first.
	 */
	public List<PropertySource<?>> ofProperties(String name, List<Document> documents) {
		return create(name, documents, (unique, values) -> new OriginTrackedMapPropertySource(unique, values, true));
	}

	/**
	 * The same, for documents whose keys are the names of environment variables.
	 */
	public List<PropertySource<?>> ofVariables(String name, List<Document> documents, @Nullable String prefix) {
		return create(name, documents, (unique, values) -> VariablesPropertySource.ofFile(unique, values, prefix));
	}

	private List<PropertySource<?>> create(String name, List<Document> documents,
			BiFunction<String, Map<String, Object>, PropertySource<?>> factory) {
		List<PropertySource<?>> sources = new ArrayList<>();
		Set<String> names = new HashSet<>();
		for (Document document : documents) {
			if (!document.entries().isEmpty() && document.condition().holdsOnThisSystem()) {
				String unique = document.isConditional() ? name + " (" + document.branch() + ")" : name;
				unique = names.add(unique) ? unique : unique + " (document #" + sources.size() + ")";
				sources.add(factory.apply(unique, values(document)));
			}
		}
		return sources;
	}

	/**
	 * Return one document's entries as a source, whatever its condition and the
	 * environment.
	 */
	public PropertySource<?> ignoringCondition(String name, Document document) {
		List<DocumentEntry> entries = document.entries()
			.stream()
			.map((entry) -> (entry.value() instanceof InterpolatedValue known) ? entry.withValue(known.written())
					: entry)
			.toList();
		return new OriginTrackedMapPropertySource(name, values(Document.of(entries)), true);
	}

	private Map<String, Object> values(Document document) {
		Map<String, Object> values = new LinkedHashMap<>(2 * document.entries().size());
		document.condition()
			.activation()
			.forEach((name, value) -> values.put(name, track(document.entries().get(0), value)));
		for (DocumentEntry entry : document.entries()) {
			Object value = (entry.value() instanceof InterpolatedValue known) ? known.interpolated() : entry.value();
			if (value != null) {
				values.put(entry.path().toString(), track(entry, value));
			}
		}
		return Collections.unmodifiableMap(values);
	}

	private Object track(DocumentEntry entry, Object value) {
		Resource resource = this.resources.computeIfAbsent(entry.file(),
				(file) -> new ParsedFileResource(file, () -> this.written).withImportOrigin());
		TextResourceOrigin.Location location = (entry.line() > 0)
				? new TextResourceOrigin.Location(entry.line() - 1, entry.origin().column() - 1) : null;
		if (value instanceof SubstitutedValue substituted) {
			return OriginTrackedValue.of(substituted.value(),
					new SubstitutedValue.SubstitutedOrigin(resource, location, substituted));
		}
		return OriginTrackedValue.of(value, new TextResourceOrigin(resource, location));
	}

}
