package dev.liveconf.load.session;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.load.document.VariablesPropertySource;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/**
 * What a file that is being parsed sees of the property sources around its own. While
 * config data is being loaded, that is only what the application started with. A file
 * that has looked is parsed again at the end of the pass.
 */
public final class OtherSources {

	private final List<PropertySource<?>> higher = new ArrayList<>();

	private final List<PropertySource<?>> lower = new ArrayList<>();

	private boolean consulted;

	/**
	 * Create a view.
	 * @param own the file's own sources, if they are in the environment yet
	 */
	OtherSources(ConfigurableEnvironment environment, List<PropertySource<?>> own) {
		boolean passed = false;
		for (PropertySource<?> source : environment.getPropertySources()) {
			if (own.contains(source)) {
				passed = true;
			}
			else if (!ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)) {
				(passed ? this.lower : this.higher).add(source);
			}
		}
	}

	/**
	 * Return the view of the file that this thread is parsing.
	 */
	public static OtherSources current() {
		ConfigDataSession session = ConfigDataSession.current();
		OtherSources others = (session != null) ? session.otherSources() : null;
		return (others != null) ? others : new OtherSources(new StandardEnvironment(), List.of());
	}

	/**
	 * Return the unresolved text of a name in a source that beats the file.
	 */
	public @Nullable String above(String name) {
		return find(this.higher, name);
	}

	/**
	 * Return the unresolved text of a name in a source that the file beats.
	 */
	public @Nullable String below(String name) {
		return find(this.lower, name);
	}

	private @Nullable String find(List<PropertySource<?>> sources, String name) {
		this.consulted = true;
		for (PropertySource<?> source : sources) {
			Object value = source.getProperty(name);
			if (value != null) {
				return value.toString();
			}
		}
		return null;
	}

	/**
	 * Return what the names of the application's environment variables start with.
	 */
	public @Nullable String variablePrefix() {
		return VariablesPropertySource.prefixAmong(this.higher);
	}

	boolean wasConsulted() {
		return this.consulted;
	}

}
