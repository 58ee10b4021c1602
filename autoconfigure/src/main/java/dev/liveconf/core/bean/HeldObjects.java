package dev.liveconf.core.bean;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds what an object holds, without calling any of its code.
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
		List.copyOf(held).forEach((value) -> addItems(value, held));
		return held;
	}

	/**
	 * Return the values of a bean's fields, static ones too.
	 */
	public static Set<Object> inFieldsOf(Object bean) {
		Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
		Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
		try {
			ReflectionUtils.doWithFields(target.getClass(),
					(field) -> Optional.ofNullable(field.get(target)).ifPresent(held::add),
					(field) -> !field.getType().isPrimitive() && !ApplicationCode.isJdk(field.getDeclaringClass())
							&& field.trySetAccessible());
			return held;
		}
		catch (IllegalStateException ex) {
			// The class has a field of a library that is absent.
			return held;
		}
	}

	private static void addItems(Object value, Set<Object> held) {
		if (PLAIN_CONTAINERS.stream().anyMatch((type) -> type.isInstance(value))
				&& ApplicationCode.isJdk(value.getClass())) {
			Collection<?> items = (value instanceof Map<?, ?> map) ? map.values() : (Collection<?>) value;
			if (items.size() <= MAX_ITEMS) {
				Collections.addAll(held, copyOf(items));
			}
		}
	}

	private static Object[] copyOf(Collection<?> items) {
		try {
			return items.toArray();
		}
		catch (RuntimeException ex) {
			// Another thread is changing it.
			return new Object[0];
		}
	}

}
