package dev.liveconf.core.bean;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Copies one level of an object, and tells what kind of object it is. Nothing is judged
 * by its name.
 */
public final class ObjectCopies {

	private static final SpringObjenesis objenesis = new SpringObjenesis();

	private static final Class<?> IMMUTABLE_COLLECTIONS = List.of().getClass().getNestHost();

	private static final Set<Class<?>> CONSTANT_COLLECTIONS = Set.of(Collections.emptyList().getClass(),
			Collections.emptySet().getClass(), Collections.emptyMap().getClass(),
			Collections.singletonList("").getClass(), Collections.singleton("").getClass(),
			Collections.singletonMap("", "").getClass());

	private ObjectCopies() {
	}

	/**
	 * Return whether a value is an array, or a map or collection of the JDK's that can
	 * change.
	 */
	public static boolean isContainer(Object value) {
		Class<?> type = value.getClass();
		return type.isArray() || ((value instanceof Map || value instanceof Collection) && ApplicationCode.isJdk(type)
				&& type.getNestHost() != IMMUTABLE_COLLECTIONS && !CONSTANT_COLLECTIONS.contains(type));
	}

	/**
	 * Return whether a value has fields that the binder, or a setter, could change.
	 */
	public static boolean hasFields(Object value) {
		Class<?> type = value.getClass();
		return !(ApplicationCode.isJdk(type) || type.isArray() || type.isHidden() || value instanceof Enum
				|| value instanceof Record);
	}

	/**
	 * Copy a container, or an object with fields.
	 * @param created gets the copy before it is filled, so that a cycle can find it
	 * @param part gives the copy's value for each of the original's, from the field that
	 * holds it, if one does
	 * @throws CannotCopyException if its fields are closed to reflection
	 */
	public static Object copy(Object value, Consumer<Object> created,
			BiFunction<@Nullable Field, @Nullable Object, @Nullable Object> part) {
		Object copy = isContainer(value) ? emptyLike(value) : objenesis.newInstance(value.getClass());
		created.accept(copy);
		if (!isContainer(value)) {
			ReflectionUtils.doWithFields(value.getClass(), (field) -> {
				if (!field.trySetAccessible()) {
					throw new CannotCopyException("the fields of " + value.getClass().getName() + " are closed to it");
				}
				field.set(copy, part.apply(field, field.get(value)));
			}, (field) -> !Modifier.isStatic(field.getModifiers()));
		}
		else {
			fill(copy, value, (item) -> part.apply(null, item));
		}
		return copy;
	}

	@SuppressWarnings("unchecked")
	private static void fill(Object copy, Object original, Function<@Nullable Object, @Nullable Object> item) {
		if (original instanceof Map<?, ?> map) {
			map.forEach((key, value) -> ((Map<Object, @Nullable Object>) copy).put(key, item.apply(value)));
		}
		else if (original instanceof Collection<?> values) {
			values.forEach((value) -> ((Collection<@Nullable Object>) copy).add(item.apply(value)));
		}
		else {
			for (int i = 0; i < Array.getLength(original); i++) {
				Array.set(copy, i, item.apply(Array.get(original, i)));
			}
		}
	}

	private static Object emptyLike(Object container) {
		Class<?> type = container.getClass();
		if (type.isArray()) {
			return Array.newInstance(type.getComponentType(), Array.getLength(container));
		}
		if (!(container instanceof SortedMap || container instanceof SortedSet) && ClassUtils.hasConstructor(type)) {
			return BeanUtils.instantiateClass(type);
		}
		return (container instanceof Map) ? CollectionFactory.createApproximateMap(container, 16)
				: CollectionFactory.createApproximateCollection(container, 16);
	}

	/**
	 * Thrown with the reason that a bean cannot be copied.
	 */
	public static final class CannotCopyException extends RuntimeException {

		public CannotCopyException(String reason) {
			super(reason);
		}

	}

}
