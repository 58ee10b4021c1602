package dev.liveconf.reload.proxy;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.model.type.InjectedValues;
import dev.liveconf.model.type.ProxyableTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ReflectionUtils;

/**
 * Gives a proxy the fields of the instance in force. Some code reads them without a call
 * that the proxy could forward: Kotlin's default arguments, a neighbour in the package,
 * the final methods of Spring's templates, and reflection.
 */
public final class ProxyFields {

	private final Object proxy;

	private final Class<?> superclass;

	private final List<Field> fields;

	/**
	 * What each field of a template was last given.
	 */
	private final Map<Field, @Nullable Object> given = new HashMap<>();

	/**
	 * What a template's final method has since stored in the proxy, such as the
	 * configuration of a filter. That was meant for the bean, and so for each instance.
	 */
	private final Map<Field, @Nullable Object> stored = new HashMap<>();

	ProxyFields(Object proxy, Class<?> superclass) {
		this.proxy = proxy;
		this.superclass = superclass;
		this.fields = HeldObjects.instanceFields(superclass);
	}

	synchronized void copyFrom(Object instance) {
		Object source = instance;
		for (Object target = instance; target != null; target = AopProxyUtils.getSingletonTarget(target)) {
			source = target;
		}
		for (Field field : this.fields) {
			if (this.superclass.isInstance(source)) {
				copy(field, source);
			}
			else if (!field.getType().isPrimitive()) {
				// The former instance must not stay reachable.
				ReflectionUtils.setField(field, this.proxy, null);
				this.given.remove(field);
			}
		}
	}

	private void copy(Field field, Object source) {
		if (!field.getType().isPrimitive() && ProxyableTypes.isTemplate(field.getDeclaringClass(), this.superclass)) {
			Object inProxy = ReflectionUtils.getField(field, this.proxy);
			if (inProxy != this.given.get(field)) {
				this.stored.put(field, inProxy);
			}
			if (this.stored.containsKey(field) && ReflectionUtils.getField(field, source) == null) {
				ReflectionUtils.setField(field, source, this.stored.get(field));
			}
			this.given.put(field, ReflectionUtils.getField(field, source));
		}
		ReflectionUtils.setField(field, this.proxy, ReflectionUtils.getField(field, source));
	}

	/**
	 * Return the fields of a class that other code can read from a proxy, and that may
	 * change after they were copied.
	 */
	public static List<Field> exposedAndMutable(Class<?> type) {
		// The compiler puts a Kotlin method's default arguments into a static twin.
		boolean hasDefaults = KotlinDetector.isKotlinType(type) && Stream.of(type.getDeclaredMethods())
			.anyMatch((method) -> method.isSynthetic() && method.getName().endsWith("$default"));
		return HeldObjects.instanceFields(type)
			.stream()
			.filter((field) -> hasDefaults || !Modifier.isPrivate(field.getModifiers()))
			.filter((field) -> !Modifier.isFinal(field.getModifiers()) && !InjectedValues.isInjected(field))
			.toList();
	}

}
