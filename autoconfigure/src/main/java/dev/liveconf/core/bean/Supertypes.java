package dev.liveconf.core.bean;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;

/**
 * Asks what a class extends or implements. Some types are given by name, because their
 * library may be absent.
 */
public final class Supertypes {

	private Supertypes() {
	}

	/**
	 * Return a class, its superclasses and all their interfaces, the nearest first. A
	 * class that is not known has none.
	 */
	public static Set<Class<?>> of(@Nullable Class<?> type) {
		Set<Class<?>> found = new LinkedHashSet<>();
		collect(type, found);
		return found;
	}

	private static void collect(@Nullable Class<?> type, Set<Class<?>> found) {
		if (type != null && found.add(type)) {
			collect(type.getSuperclass(), found);
			for (Class<?> implemented : type.getInterfaces()) {
				collect(implemented, found);
			}
		}
	}

	/**
	 * Return the first of a class's supertypes that has one of some full names.
	 */
	public static @Nullable Class<?> find(Class<?> type, Collection<String> names) {
		return of(type).stream().filter((each) -> names.contains(each.getName())).findFirst().orElse(null);
	}

	/**
	 * Return whether a method implements one of a type that has one of some full names.
	 */
	public static boolean declares(Collection<String> names, Method method) {
		return of(method.getDeclaringClass()).stream()
			.filter((each) -> names.contains(each.getName()))
			.anyMatch((each) -> ClassUtils.hasMethod(each, method));
	}

}
