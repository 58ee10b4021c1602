package dev.liveconf.model.binding;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.Executor;
import java.util.function.Predicate;

import dev.liveconf.Live;
import dev.liveconf.Secret;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.CollectionFactory;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.MimeType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.unit.DataSize;

/**
 * Copies a properties bean so deeply that binding the copy cannot change the original.
 * Other beans and immutable values are shared.
 */
final class BeanCopier {

	private static final int MAX_OBJECTS = 10_000;

	private static final SpringObjenesis objenesis = new SpringObjenesis();

	private static final List<Class<?>> SHARED = List.of(Enum.class, Record.class, Secret.class, ClassLoader.class,
			BeanFactory.class, ResourceLoader.class, PropertyResolver.class, Resource.class, DataSize.class,
			MimeType.class, Log.class, ObjectProvider.class, Live.class);

	private final Predicate<Object> isBean;

	private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

	private BeanCopier(Predicate<Object> isBean) {
		this.isBean = isBean;
	}

	/**
	 * Copy a bean.
	 * @throws CannotCopyException if the copy would share something that can change
	 */
	static Object copy(Object bean, Predicate<Object> isBean) {
		return Objects.requireNonNull(new BeanCopier(isBean).copyOf(bean));
	}

	private @Nullable Object copyOf(@Nullable Object value) {
		if (value == null || isShared(value)) {
			return value;
		}
		Object known = this.copies.get(value);
		if (known != null) {
			return known;
		}
		Class<?> type = value.getClass();
		if (this.copies.size() > MAX_OBJECTS) {
			throw new CannotCopyException("it holds more than 10,000 objects");
		}
		if (value instanceof AutoCloseable || value instanceof Executor || value instanceof Thread) {
			throw new CannotCopyException("it owns a " + type.getName());
		}
		if (type.isArray()) {
			return copyArray(value);
		}
		if (type.isHidden()) {
			return lambda(value);
		}
		return type.getName().startsWith("java") ? copyJdkObject(value) : copyFields(value);
	}

	private boolean isShared(Object value) {
		return SHARED.stream().anyMatch((type) -> type.isInstance(value)) || this.isBean.test(value)
				|| AopUtils.isAopProxy(value) || value.getClass().getName().endsWith("Logger")
				|| value.getClass().getName().startsWith("sun.");
	}

	private Object copyArray(Object array) {
		Object copy = Array.newInstance(array.getClass().getComponentType(), Array.getLength(array));
		this.copies.put(array, copy);
		for (int i = 0; i < Array.getLength(array); i++) {
			Array.set(copy, i, copyOf(Array.get(array, i)));
		}
		return copy;
	}

	private Object lambda(Object lambda) {
		for (Field field : lambda.getClass().getDeclaredFields()) {
			if (field.trySetAccessible() && this.copies.containsKey(ReflectionUtils.getField(field, lambda))) {
				throw new CannotCopyException("it holds a lambda that refers back to it");
			}
		}
		return lambda;
	}

	private Object copyJdkObject(Object value) {
		String name = value.getClass().getName();
		if (name.startsWith("java.util.ImmutableCollections") || name.startsWith("java.util.Collections$Empty")
				|| name.startsWith("java.util.Collections$Singleton")) {
			return value;
		}
		if (value instanceof Map<?, ?> map) {
			Map<Object, @Nullable Object> copy = emptyLike(map);
			this.copies.put(value, copy);
			map.forEach((key, item) -> copy.put(key, copyOf(item)));
			return copy;
		}
		if (value instanceof Collection<?> items) {
			Collection<@Nullable Object> copy = emptyLike(items);
			this.copies.put(value, copy);
			items.forEach((item) -> copy.add(copyOf(item)));
			return copy;
		}
		if (name.startsWith("java.util.concurrent.atomic.") || value instanceof Appendable) {
			throw new CannotCopyException("it holds a " + name);
		}
		return value;
	}

	@SuppressWarnings("unchecked")
	private static Map<Object, @Nullable Object> emptyLike(Map<?, ?> map) {
		boolean plain = !(map instanceof SortedMap || map instanceof EnumMap);
		return (plain && ClassUtils.hasConstructor(map.getClass())) ? BeanUtils.instantiateClass(map.getClass())
				: CollectionFactory.createApproximateMap(map, map.size());
	}

	@SuppressWarnings("unchecked")
	private static Collection<@Nullable Object> emptyLike(Collection<?> items) {
		return (!(items instanceof SortedSet) && ClassUtils.hasConstructor(items.getClass()))
				? BeanUtils.instantiateClass(items.getClass())
				: CollectionFactory.createApproximateCollection(items, items.size());
	}

	private Object copyFields(Object value) {
		Object copy = objenesis.newInstance(value.getClass());
		this.copies.put(value, copy);
		ReflectionUtils.doWithFields(value.getClass(), (field) -> {
			if (!field.trySetAccessible()) {
				throw new CannotCopyException("the fields of " + value.getClass().getName() + " are closed to it");
			}
			field.set(copy, copyOf(field.get(value)));
		}, (field) -> !Modifier.isStatic(field.getModifiers()));
		return copy;
	}

	/**
	 * Thrown with the reason that a bean cannot be copied.
	 */
	static final class CannotCopyException extends RuntimeException {

		CannotCopyException(String reason) {
			super(reason);
		}

	}

}
