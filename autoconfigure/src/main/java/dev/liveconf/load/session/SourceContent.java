package dev.liveconf.load.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * Compares property sources by what they hold. Their own {@code equals} looks only at
 * names.
 */
public final class SourceContent {

	private SourceContent() {
	}

	/**
	 * Return an object that is equal for sources with the same names, keys and values.
	 */
	public static List<Object> of(List<PropertySource<?>> sources) {
		List<Object> content = new ArrayList<>();
		for (PropertySource<?> source : sources) {
			Map<String, String> values = new HashMap<>();
			if (source instanceof EnumerablePropertySource<?> enumerable) {
				for (String name : enumerable.getPropertyNames()) {
					values.put(name, textOf(source, name));
				}
			}
			content.add(source.getName());
			content.add((source instanceof EnumerablePropertySource) ? values : source.getSource());
		}
		return content;
	}

	public static boolean isSame(PropertySource<?> one, PropertySource<?> other) {
		return of(List.of(one)).equals(of(List.of(other)));
	}

	public static boolean hasKeys(PropertySource<?> source) {
		return !(source instanceof EnumerablePropertySource<?> enumerable) || enumerable.getPropertyNames().length > 0;
	}

	/**
	 * Return the keys that a source can list.
	 */
	public static String[] namesOf(PropertySource<?> source) {
		try {
			return (source instanceof EnumerablePropertySource<?> enumerable) ? enumerable.getPropertyNames()
					: new String[0];
		}
		catch (IllegalStateException | UnsupportedOperationException ex) {
			// A composite with a part that cannot list its names.
			return new String[0];
		}
	}

	private static String textOf(PropertySource<?> source, String name) {
		try {
			return String.valueOf(source.getProperty(name));
		}
		catch (IllegalStateException ex) {
			// A file of a config tree is read only now, and may be gone.
			return ex.toString();
		}
	}

}
