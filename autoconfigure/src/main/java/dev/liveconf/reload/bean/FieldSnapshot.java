package dev.liveconf.reload.bean;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.HeldObjects;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What an object's fields hold at one moment. That is enough to see a setter or a
 * registration at work.
 * <p>
 * It looks a few levels into collections, atomic holders and the application's own helper
 * objects. It stops at other beans, which outlive the instance, and at a library's
 * objects, which change as they are used. It calls none of the application's code, and
 * keeps no object from being collected.
 */
final class FieldSnapshot {

	private static final int MAX_DEPTH = 4;

	private static final int MAX_ITEMS = 100;

	/**
	 * The JDK's read-only views. What is behind one may be lazy, as a JPA entity's
	 * collection is.
	 */
	private static final List<Class<?>> VIEWS = List.of(
			Collections.unmodifiableCollection(new ArrayList<>()).getClass(),
			Collections.unmodifiableMap(new HashMap<>()).getClass());

	private final Map<String, Integer> hashesByField = new LinkedHashMap<>();

	private final Predicate<Object> isPart;

	private final boolean withCounters;

	/**
	 * Look at an object.
	 * @param isPart tells the helper objects that belong to it
	 * @param withCounters whether an atomic number counts
	 */
	FieldSnapshot(Object object, Predicate<Object> isPart, boolean withCounters) {
		this.withCounters = withCounters;
		this.isPart = isPart;
		for (Field field : HeldObjects.instanceFields(object.getClass())) {
			this.hashesByField.merge(field.getName(), hashOf(field, object, 0), Integer::sum);
		}
		this.hashesByField.put("its items", hashOfItems(object, 0));
	}

	/**
	 * Return the fields that hold something else than they did earlier.
	 */
	List<String> changesSince(FieldSnapshot earlier) {
		return this.hashesByField.keySet()
			.stream()
			.filter((field) -> !Objects.equals(this.hashesByField.get(field), earlier.hashesByField.get(field)))
			.toList();
	}

	private int hashOf(Field field, Object owner, int depth) {
		return hashOf(ReflectionUtils.getField(field, owner), depth);
	}

	private int hashOf(@Nullable Object value, int depth) {
		if (value == null || ClassUtils.isPrimitiveWrapper(value.getClass()) || value instanceof String) {
			return Objects.hashCode(value);
		}
		int hash = System.identityHashCode(value);
		if (depth < MAX_DEPTH) {
			hash += hashOfItems(value, depth);
			for (Field field : fieldsOf(value)) {
				hash = 31 * hash + hashOf(field, value, depth + 1);
			}
		}
		return hash;
	}

	/**
	 * A library's container keeps its items in a map or a collection, and caches its
	 * views in other fields.
	 */
	private List<Field> fieldsOf(Object value) {
		if (this.isPart.test(value)) {
			return HeldObjects.instanceFields(value.getClass());
		}
		if (!(value instanceof Map || value instanceof Collection)) {
			return List.of();
		}
		return HeldObjects.instanceFields(value.getClass())
			.stream()
			.filter((field) -> !Modifier.isTransient(field.getModifiers())
					&& !(value instanceof Map && Collection.class.isAssignableFrom(field.getType())))
			.toList();
	}

	/**
	 * Any container but the JDK's might do work to give its items.
	 */
	private int hashOfItems(Object value, int depth) {
		boolean ofJdk = ApplicationCode.isJdk(value.getClass()) || value instanceof HashMap
				|| value instanceof ArrayList;
		if (!ofJdk || VIEWS.stream().anyMatch((view) -> view.isInstance(value))) {
			return 0;
		}
		if (value instanceof AtomicReference<?> reference) {
			return hashOf(reference.get(), depth + 1);
		}
		if (value instanceof AtomicBoolean
				|| (this.withCounters && (value instanceof AtomicInteger || value instanceof AtomicLong))) {
			return value.toString().hashCode();
		}
		if (value instanceof Map<?, ?> map) {
			return hashOfAll(map.values(), depth);
		}
		return (value instanceof Collection<?> collection) ? hashOfAll(collection, depth) : 0;
	}

	private int hashOfAll(Collection<?> items, int depth) {
		try {
			int hash = items.size();
			if (items.size() <= MAX_ITEMS) {
				for (Object item : items.toArray()) {
					hash += 31 * hashOf(item, depth + 1);
				}
			}
			return hash;
		}
		catch (RuntimeException ex) {
			// Another thread is changing it, or it is a view of something that has gone.
			return -1;
		}
	}

}
