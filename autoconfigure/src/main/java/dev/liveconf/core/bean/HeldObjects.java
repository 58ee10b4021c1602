package dev.liveconf.core.bean;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.util.ReflectionUtils;

/**
 * Finds what objects and containers hold, without calling any of the application's code.
 * All sets compare by identity.
 */
public final class HeldObjects {

	private static final int MAX_ITEMS = 1000;

	/** Another container might do work to give its items. */
	private static final List<Class<?>> PLAIN_CONTAINERS = List.of(ArrayList.class, CopyOnWriteArrayList.class,
			HashSet.class, HashMap.class, ConcurrentHashMap.class, List.of().getClass(), List.of(1).getClass());

	private HeldObjects() {
	}

	/**
	 * Return the values of a bean's fields, and the items of those that are plain
	 * collections or maps.
	 */
	public static Set<Object> of(Object bean) {
		Set<Object> held = inFieldsOf(bean);
		List.copyOf(held).forEach((value) -> Collections.addAll(held, itemsOf(value)));
		return held;
	}

	/**
	 * Return the values of a bean's fields, static ones too.
	 */
	public static Set<Object> inFieldsOf(Object bean) {
		Object target = targetOf(bean);
		try {
			Set<Object> held = inStaticFieldsOf(target.getClass());
			held.addAll(inInstanceFieldsOf(target));
			return held;
		}
		catch (IllegalStateException ex) {
			// The class has a field of a library that is absent.
			return newIdentitySet();
		}
	}

	/** Return the object behind a bean's advice, or the bean if it has none. */
	public static Object targetOf(Object bean) {
		return Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
	}

	/** Return the objects in an object's own fields, in the order of those. */
	public static List<Object> inInstanceFieldsOf(Object owner) {
		return valuesOf(instanceFields(owner.getClass()), owner);
	}

	public static Set<Object> inStaticFieldsOf(Class<?> type) {
		Set<Object> held = newIdentitySet();
		held.addAll(valuesOf(readableFields(type, true), null));
		return held;
	}

	private static List<Object> valuesOf(List<Field> fields, @Nullable Object owner) {
		return fields.stream()
			.filter((field) -> !field.getType().isPrimitive())
			.map((field) -> ReflectionUtils.getField(field, owner))
			.filter(Objects::nonNull)
			.toList();
	}

	/**
	 * Return the instance fields of a class that can be read. Those of the JDK cannot.
	 */
	public static List<Field> instanceFields(Class<?> type) {
		return readableFields(type, false);
	}

	private static List<Field> readableFields(Class<?> type, boolean isStatic) {
		List<Field> fields = new ArrayList<>();
		ReflectionUtils.doWithFields(type, fields::add, (field) -> Modifier.isStatic(field.getModifiers()) == isStatic
				&& !ApplicationCode.isJdk(field.getDeclaringClass()) && field.trySetAccessible());
		return fields;
	}

	/**
	 * Return the singletons that a container has finished, by their names. Asking for one
	 * in creation would wait for it, or expose it early.
	 */
	public static Map<String, Object> singletonsByName(SingletonBeanRegistry container) {
		Map<String, Object> singletons = new LinkedHashMap<>();
		for (String name : container.getSingletonNames()) {
			if (container.containsSingleton(name)) {
				singletons.computeIfAbsent(name, container::getSingleton);
			}
		}
		return singletons;
	}

	public static Set<Object> singletons(SingletonBeanRegistry container) {
		Set<Object> singletons = newIdentitySet();
		singletons.addAll(singletonsByName(container).values());
		return singletons;
	}

	public static Set<Object> newIdentitySet() {
		return Collections.newSetFromMap(new IdentityHashMap<>());
	}

	/**
	 * Return the items of a plain collection or the values of a plain map, unless there
	 * are very many. Any other object has none.
	 */
	public static Object[] itemsOf(Object value) {
		if (PLAIN_CONTAINERS.stream().noneMatch((type) -> type.isInstance(value))
				|| !ApplicationCode.isJdk(value.getClass())) {
			return new Object[0];
		}
		Collection<?> items = (value instanceof Map<?, ?> map) ? map.values() : (Collection<?>) value;
		try {
			return (items.size() <= MAX_ITEMS) ? items.toArray() : new Object[0];
		}
		catch (RuntimeException ex) {
			// Another thread is changing it.
			return new Object[0];
		}
	}

}
