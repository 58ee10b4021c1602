package dev.liveconf.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import dev.liveconf.source.SubstitutedValue;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * Turns documents into property sources whose values know their place.
 */
public final class DocumentPropertySources {

	private final Map<ConfigFile, Resource> resources = new IdentityHashMap<>();

	private DocumentPropertySources() {
	}

	/**
	 * Return a source for each document that applies on this operating system, lowest
	 * precedence first.
	 * @param variables whether the keys are the names of environment variables
	 */
	static List<PropertySource<?>> make(String name, List<Document> documents, boolean variables) {
		DocumentPropertySources maker = new DocumentPropertySources();
		List<PropertySource<?>> sources = new ArrayList<>();
		Set<String> names = new HashSet<>();
		for (Document document : documents) {
			if (!document.entries().isEmpty() && DocumentSplitter.isThisSystem(document.os())) {
				String unique = document.isConditional() ? name + " (" + document.branch() + ")" : name;
				unique = names.add(unique) ? unique : unique + " (document #" + sources.size() + ")";
				Map<String, Object> values = maker.values(document);
				sources.add(variables ? new VariablesPropertySource(unique, values)
						: new OriginTrackedMapPropertySource(unique, values, true));
			}
		}
		return sources;
	}

	/**
	 * Return one document's entries as a source, whatever its condition.
	 */
	public static PropertySource<?> make(String name, Document document) {
		return new OriginTrackedMapPropertySource(name,
				new DocumentPropertySources().values(new Document(null, null, document.entries())), true);
	}

	private Map<String, Object> values(Document document) {
		Map<String, Object> values = new LinkedHashMap<>(2 * document.entries().size());
		if (document.profile() != null) {
			values.put(Document.ACTIVATE_ON_PROFILE, track(document.entries().get(0).withValue(document.profile())));
		}
		for (DocumentEntry entry : document.entries()) {
			values.put(entry.path().toString(), track(entry));
		}
		return Collections.unmodifiableMap(values);
	}

	private Object track(DocumentEntry entry) {
		Resource resource = this.resources.computeIfAbsent(entry.file(), ConfigFile::asTrackedResource);
		TextResourceOrigin.Location location = (entry.line() > 0)
				? new TextResourceOrigin.Location(entry.line() - 1, entry.column() - 1) : null;
		if (entry.value() instanceof SubstitutedValue derived) {
			return OriginTrackedValue.of(derived.value(),
					new SubstitutedValue.SubstitutedOrigin(resource, location, derived.references()));
		}
		return OriginTrackedValue.of(entry.value(), new TextResourceOrigin(resource, location));
	}

}
