package dev.liveconf.model.type;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;

/**
 * The classes that a sealed interface or abstract class permits, among which a
 * {@code type} key chooses.
 */
public final class Subtypes {

	public static final String KEY = "type";

	private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

	private Subtypes() {
	}

	/**
	 * Return the classes that can be bound, by their names in lower case with dashes. Any
	 * other type has none.
	 */
	public static Map<String, Class<?>> of(Class<?> type) {
		if (type.isPrimitive() || !Modifier.isAbstract(type.getModifiers()) || type.isEnum()
				|| type.getName().startsWith("java.") || !type.isSealed()) {
			return Map.of();
		}
		Map<String, Class<?>> found = new LinkedHashMap<>();
		collect(type, found);
		return found;
	}

	private static void collect(Class<?> type, Map<String, Class<?>> found) {
		if (type.isEnum()) {
			return;
		}
		if (!Modifier.isAbstract(type.getModifiers())) {
			Class<?> rival = found
				.putIfAbsent(WORD_BREAK.matcher(type.getSimpleName()).replaceAll("-").toLowerCase(Locale.ROOT), type);
			if (rival != null && rival != type) {
				found.put(type.getName(), type);
			}
		}
		if (type.isSealed()) {
			Stream.of(type.getPermittedSubclasses()).forEach((permitted) -> collect(permitted, found));
		}
	}

	/**
	 * Return the one whose name a text is, in any spelling.
	 */
	public static <T> @Nullable T named(Map<String, T> subtypes, String text) {
		for (Map.Entry<String, T> subtype : subtypes.entrySet()) {
			if (KeyNames.uniform(subtype.getKey()).equals(KeyNames.uniform(text))) {
				return subtype.getValue();
			}
		}
		return null;
	}

	/**
	 * Return a subtype with the generics that its sealed type was declared with.
	 */
	public static ResolvableType resolve(ResolvableType sealed, Class<?> subtype) {
		boolean passesOn = sealed.hasGenerics()
				&& Arrays.equals(ResolvableType.forClass(subtype).as(sealed.toClass()).getGenerics(),
						ResolvableType.forClass(subtype).getGenerics(),
						Comparator.comparing((generic) -> generic.getType().getTypeName()));
		return passesOn ? ResolvableType.forClassWithGenerics(subtype, sealed.getGenerics())
				: ResolvableType.forClass(subtype);
	}

}
