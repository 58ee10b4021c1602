package dev.liveconf.model.usage;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.Stream;

import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/**
 * Tells whether the annotations of a class or a method name only classes that exist.
 * Spring logs a warning for each one that does not. Plain Boot never gets that far, since
 * such code is turned off by a condition that it reads from the byte code.
 */
final class ReadableAnnotations {

	private static final Map<Class<?>, Boolean> byAnnotationType = new ConcurrentReferenceHashMap<>();

	private ReadableAnnotations() {
	}

	static boolean areOn(AnnotatedElement element) {
		try {
			boolean inherited = !(element instanceof Class<?> type) || type.getSuperclass() == null
					|| areOn(type.getSuperclass());
			return inherited && Stream.of(element.getDeclaredAnnotations()).allMatch(ReadableAnnotations::isReadable);
		}
		catch (RuntimeException | LinkageError ex) {
			return false;
		}
	}

	private static boolean isReadable(Annotation annotation) {
		Class<?> type = annotation.annotationType();
		for (Method attribute : type.getDeclaredMethods()) {
			boolean namesClasses = attribute.getReturnType() == Class.class
					|| attribute.getReturnType() == Class[].class;
			if (namesClasses && attribute.trySetAccessible()) {
				ReflectionUtils.invokeMethod(attribute, annotation);
			}
		}
		// An annotation may be on itself, so it counts as readable while that is found
		// out.
		if (byAnnotationType.putIfAbsent(type, true) == null) {
			byAnnotationType.put(type, areOn(type));
		}
		return byAnnotationType.getOrDefault(type, true);
	}

}
