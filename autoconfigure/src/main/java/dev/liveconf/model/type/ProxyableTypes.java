package dev.liveconf.model.type;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import org.jspecify.annotations.Nullable;

import org.springframework.cache.CacheManager;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.util.ReflectionUtils;

/**
 * Tells the classes that a proxy can stand for. A proxy is a subclass that forwards each
 * call, so whatever it cannot override would run on the proxy itself.
 */
public final class ProxyableTypes {

	/**
	 * The final methods that Spring gives these are templates too, or getters of
	 * settings.
	 */
	private static final Set<String> WITH_HARMLESS_FINALS = Set.of("jakarta.servlet.Filter",
			SimpleAsyncTaskExecutor.class.getName(), CacheManager.class.getName());

	private static final Set<String> OF_HANDLERS = Set.of("org.springframework.web.bind.annotation",
			"org.springframework.web.service.annotation", "org.aspectj.lang.annotation");

	private ProxyableTypes() {
	}

	/**
	 * Return why no proxy can stand for a type, if there is a reason.
	 */
	public static @Nullable String whyNoProxy(Class<?> type) {
		if (type.isSealed()) {
			return "is sealed";
		}
		if (Modifier.isFinal(type.getModifiers())) {
			return "is final";
		}
		if (type == Object.class) {
			return "has no methods to forward";
		}

		if (ApplicationCode.isJdk(type) && isValue(type)) {
			return "is a value whose fields other values read";
		}
		for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
			if (isCallableAndFinal(method) && !isTemplate(method.getDeclaringClass(), type)) {
				return "has the final method " + method.getName() + ", which a proxy cannot forward";
			}
			if (Modifier.isPrivate(method.getModifiers()) && isHandler(method)) {
				return "has the private handler method " + method.getName() + ", which a proxy cannot forward";
			}
		}
		return null;
	}

	private static boolean isCallableAndFinal(Method method) {
		int modifiers = method.getModifiers();
		boolean callable = ApplicationCode.isJdk(method.getDeclaringClass()) ? Modifier.isPublic(modifiers)
				: !Modifier.isPrivate(modifiers);
		return callable && Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)
				&& method.getDeclaringClass() != Object.class;
	}

	/**
	 * A {@code BigDecimal}, a {@code BitSet} or a {@code Path} reads the private fields
	 * of the one that it is given.
	 */
	private static boolean isValue(Class<?> type) {
		if (type.isInterface()) {
			return type != Comparable.class && Comparable.class.isAssignableFrom(type);
		}
		return Comparable.class.isAssignableFrom(type) || Stream.of(type.getMethods())
			.anyMatch((method) -> !Modifier.isStatic(method.getModifiers())
					&& List.of(method.getParameterTypes()).contains(type));
	}

	/**
	 * Spring calls these by reflection, private or not.
	 */
	private static boolean isHandler(Method method) {
		return Stream.of(method.getAnnotations())
			.map((annotation) -> annotation.annotationType().getPackageName())
			.anyMatch(OF_HANDLERS::contains);
	}

	/**
	 * Return whether a class is one of Spring's that is made for extending, such as
	 * {@code OncePerRequestFilter}. Its final methods call the others, so they can run on
	 * a proxy that has its fields.
	 */
	public static boolean isTemplate(Class<?> base, Class<?> type) {
		boolean extended = Modifier.isAbstract(base.getModifiers()) && !ApplicationCode.isFramework(type);
		return ApplicationCode.isSpring(base.getName())
				&& (extended || Supertypes.find(type, WITH_HARMLESS_FINALS) != null);
	}

}
