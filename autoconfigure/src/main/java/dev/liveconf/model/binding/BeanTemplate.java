package dev.liveconf.model.binding;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

import dev.liveconf.Live;
import dev.liveconf.Secret;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.ObjectCopies;
import dev.liveconf.model.type.TypeShape;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.MimeType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * An object as its {@code @Bean} method returned it, from which more are made without
 * running that method again. What the object owns is copied, so that neither binding nor
 * a setter or init method can change another instance. What it was given, such as a bean
 * or a constant, is the same object in every copy.
 */
final class BeanTemplate {

	private static final int MAX_OBJECTS = 10_000;

	private static final List<Class<?>> SERVICES = services();

	private final Set<Object> shared = HeldObjects.newIdentitySet();

	private final Object template;

	/**
	 * Create a template.
	 * @param given tells the objects that existed before the method ran
	 * @throws ObjectCopies.CannotCopyException if a copy would share something of its own
	 * that can change
	 */
	BeanTemplate(Object bean, Predicate<Object> given) {
		this.template = new Copier((field, value) -> {
			boolean share = given.test(value) || isService(value) || (field != null && isSettableValue(field, value));
			if (share) {
				this.shared.add(value);
			}
			return share;
		}).copy(bean);
	}

	private static List<Class<?>> services() {
		List<Class<?>> services = new ArrayList<>(List.of(ClassLoader.class, BeanFactory.class, ResourceLoader.class,
				PropertyResolver.class, Resource.class, Log.class, ObjectProvider.class, Live.class));
		for (String logger : List.of("org.slf4j.Logger", "org.apache.logging.log4j.Logger")) {
			if (ClassUtils.isPresent(logger, null)) {
				services.add(ClassUtils.resolveClassName(logger, null));
			}
		}
		return services;
	}

	private static boolean isService(Object value) {
		if (value instanceof Secret || value instanceof DataSize || value instanceof MimeType
				|| AopUtils.isAopProxy(value) || SERVICES.stream().anyMatch((type) -> type.isInstance(value))) {
			return true;
		}
		return HeldObjects.inStaticFieldsOf(value.getClass()).contains(value);
	}

	/**
	 * Return whether a value is replaced as a whole: its owner has a setter for it, and
	 * it has nothing that could be bound.
	 */
	private static boolean isSettableValue(Field field, Object value) {
		return ObjectCopies.hasFields(value)
				&& TypeShape.of(ResolvableType.forClass(value.getClass())).properties().isEmpty()
				&& ReflectionUtils.findMethod(field.getDeclaringClass(),
						"set" + StringUtils.capitalize(field.getName()), field.getType()) != null;
	}

	Object newInstance() {
		return new Copier((field, value) -> this.shared.contains(value)).copy(this.template);
	}

	/**
	 * Return whether a copy refers to nothing outside itself that its methods could
	 * change.
	 */
	boolean isSelfContained() {
		return this.shared.stream()
			.allMatch((value) -> value instanceof Secret || value instanceof DataSize || value instanceof MimeType);
	}

	private static final class Copier {

		private final BiPredicate<@Nullable Field, Object> shares;

		private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

		Copier(BiPredicate<@Nullable Field, Object> shares) {
			this.shares = shares;
		}

		Object copy(Object value) {
			if (this.copies.size() > MAX_OBJECTS) {
				throw new ObjectCopies.CannotCopyException("it holds more than 10,000 objects");
			}
			return ObjectCopies.copy(value, (copy) -> this.copies.put(value, copy), this::part);
		}

		private @Nullable Object part(@Nullable Field field, @Nullable Object value) {
			if (value == null || this.copies.containsKey(value)) {
				return this.copies.get(value);
			}
			boolean copyable = ObjectCopies.isContainer(value) || ObjectCopies.hasFields(value);
			String obstacle = obstacle(value);
			if ((!copyable && obstacle == null) || this.shares.test(field, value)) {
				return value;
			}
			if (obstacle != null) {
				throw new ObjectCopies.CannotCopyException(obstacle);
			}
			return copy(value);
		}

		/**
		 * Return why an object can be neither copied nor shared between instances that
		 * each own theirs.
		 */
		private @Nullable String obstacle(Object value) {
			Class<?> type = value.getClass();
			if (type.isHidden()) {
				boolean refersBack = HeldObjects.inInstanceFieldsOf(value).stream().anyMatch(this.copies::containsKey);
				return refersBack ? "it holds a lambda that refers back to it" : null;
			}
			if (value instanceof AutoCloseable || value instanceof Executor || value instanceof Thread) {
				return "it owns a " + type.getName();
			}
			boolean mutable = type.getPackage() == AtomicInteger.class.getPackage()
					|| (value instanceof Appendable && ApplicationCode.isJdk(type));
			return mutable ? "it holds a " + type.getName() : null;
		}

	}

}
