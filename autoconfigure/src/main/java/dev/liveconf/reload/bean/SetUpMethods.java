package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;

import dev.liveconf.core.bean.ApplicationCode;

import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/**
 * Tells the methods through which code may set a bean up at any time. Spring's classes do
 * their work through their interfaces, and are set up through the other methods.
 */
final class SetUpMethods {

	private SetUpMethods() {
	}

	static boolean mayChange(Method method) {
		return method.getReturnType() == void.class && method.getParameterCount() > 0
				&& (isSetter(method) || isOnlyOfSpringClass(method));
	}

	/**
	 * Return whether a method gives a map or a collection that the caller may change.
	 */
	static boolean givesPart(Method method) {
		Class<?> returned = method.getReturnType();
		return method.getParameterCount() == 0
				&& (Map.class.isAssignableFrom(returned) || Collection.class.isAssignableFrom(returned))
				&& isOnlyOfSpringClass(method);
	}

	/**
	 * The name only spares most methods the introspection.
	 */
	private static boolean isSetter(Method method) {
		return method.getName().startsWith("set") && BeanUtils.findPropertyForMethod(method) != null;
	}

	private static boolean isOnlyOfSpringClass(Method method) {
		return ApplicationCode.isSpring(method.getDeclaringClass().getName())
				&& !ClassUtils.getInterfaceMethodIfPossible(method, null).getDeclaringClass().isInterface();
	}

}
