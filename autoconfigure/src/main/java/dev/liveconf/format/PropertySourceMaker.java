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
import dev.liveconf.source.Derived;
import dev.liveconf.source.Document;
import dev.liveconf.source.Setting;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/**
 * Turns documents into property sources whose values know their place.
 */
public final class PropertySourceMaker {

	private final Map<ConfigFile, Resource> resources = new IdentityHashMap<>();

	private PropertySourceMaker() {
	}

	/**
	 * Return a source for each document that applies on this operating system, lowest
	 * precedence first.
	 * @param variables whether the keys are the names of environment variables
	 */
	static List<PropertySource<?>> make(String name, List<Document> documents, boolean variables) {
		PropertySourceMaker maker = new PropertySourceMaker();
		List<PropertySource<?>> sources = new ArrayList<>();
		Set<String> names = new HashSet<>();
		for (Document document : documents) {
			if (!document.settings().isEmpty() && Branches.isThisSystem(document.os())) {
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
	 * Return one document's settings as a source, whatever its condition.
	 */
	public static PropertySource<?> make(String name, Document document) {
		return new OriginTrackedMapPropertySource(name,
				new PropertySourceMaker().values(new Document(null, null, document.settings())), true);
	}

	private Map<String, Object> values(Document document) {
		Map<String, Object> values = new LinkedHashMap<>(2 * document.settings().size());
		if (document.profile() != null) {
			values.put(Document.ACTIVATE_ON_PROFILE, track(document.settings().get(0).withValue(document.profile())));
		}
		for (Setting setting : document.settings()) {
			values.put(setting.path().toString(), track(setting));
		}
		return Collections.unmodifiableMap(values);
	}

	private Object track(Setting setting) {
		Resource resource = this.resources.computeIfAbsent(setting.file(), ConfigFile::asTrackedResource);
		TextResourceOrigin.Location location = (setting.line() > 0)
				? new TextResourceOrigin.Location(setting.line() - 1, setting.column() - 1) : null;
		if (setting.value() instanceof Derived derived) {
			return OriginTrackedValue.of(derived.value(),
					new Derived.DerivedOrigin(resource, location, derived.references()));
		}
		return OriginTrackedValue.of(setting.value(), new TextResourceOrigin(resource, location));
	}

}
