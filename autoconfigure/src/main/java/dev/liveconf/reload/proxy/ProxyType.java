package dev.liveconf.reload.proxy;

import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.type.ProxyableTypes;

import org.springframework.aop.SpringProxy;
import org.springframework.aop.TargetClassAware;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;
import org.springframework.cglib.proxy.Dispatcher;
import org.springframework.cglib.proxy.Factory;
import org.springframework.core.DecoratingProxy;
import org.springframework.core.annotation.OrderUtils;
import org.springframework.util.ClassUtils;

/**
 * What a proxy extends and implements. Spring looks beans up, sorts them and exports them
 * by what they really are, and not only by what a {@code @Bean} method declares. So a
 * proxy is as much like the first instance as it can be.
 *
 * @param superclass the nearest class of the instance that can have a proxy
 * @param interfaces the interfaces of the instance that the superclass lacks
 * @param host the class in whose package and class loader the proxy's class is defined
 * @param namesTarget whether the proxy tells Spring the class of its instance
 */
public record ProxyType(Class<?> superclass, List<Class<?>> interfaces, Class<?> host, boolean namesTarget) {

	/**
	 * Through these, Spring would reach past the proxy to one instance.
	 */
	private static final Set<Class<?>> OF_ADVICE = Set.of(SpringProxy.class, Advised.class, TargetClassAware.class,
			DecoratingProxy.class);

	/**
	 * Return the type of a proxy that is nothing more than a declared type.
	 */
	public static ProxyType of(Class<?> declared) {
		Class<?> host = canHost(declared) ? declared : ProxyType.class;
		return declared.isInterface() ? new ProxyType(Object.class, List.of(declared), host, false)
				: new ProxyType(declared, List.of(), host, false);
	}

	/**
	 * Return the type of a proxy for an instance, which may have advice.
	 */
	public static ProxyType of(Class<?> declared, Object instance) {
		Class<?> userClass = ClassUtils.getUserClass(instance);
		Class<?> superclass = userClass;
		while (superclass != Object.class && superclass != declared && !canExtend(superclass)) {
			superclass = Objects.requireNonNull(superclass.getSuperclass());
		}
		Class<?> host = findHost(superclass, declared, userClass);
		List<Class<?>> interfaces = new ArrayList<>();
		for (Class<?> each : Supertypes.of(instance.getClass())) {
			if (each.isInterface() && !each.isAssignableFrom(superclass) && canImplement(each, host)) {
				interfaces.add(each);
			}
		}
		Class<?> targetClass = AopUtils.getTargetClass(instance);
		return new ProxyType(superclass, interfaces, host, superclass != targetClass && tellsSpringMore(targetClass));
	}

	private static boolean canExtend(Class<?> type) {
		if (ProxyableTypes.whyNoProxy(type) != null || Proxy.class.isAssignableFrom(type)) {
			return false;
		}
		// The JDK's fields cannot be copied, and its collections read each other's.
		return ApplicationCode.isJdk(type)
				? Modifier.isPublic(type.getModifiers()) && Executor.class.isAssignableFrom(type) : canHost(type);
	}

	/**
	 * A package-private method can be overridden only from its own package.
	 */
	private static Class<?> findHost(Class<?> superclass, Class<?> declared, Class<?> userClass) {
		List<Class<?>> candidates = Modifier.isPublic(declared.getModifiers())
				? List.of(superclass, userClass, declared) : List.of(superclass, declared);
		return candidates.stream().filter(ProxyType::canHost).findFirst().orElse(ProxyType.class);
	}

	private static boolean canHost(Class<?> type) {
		return !type.isHidden() && !Proxy.isProxyClass(type) && !ApplicationCode.isJdk(type)
				&& type.getModule().isOpen(type.getPackageName(), ProxyType.class.getModule())
				&& ClassUtils.isVisible(Dispatcher.class, type.getClassLoader());
	}

	private static boolean canImplement(Class<?> type, Class<?> host) {
		boolean accessible = Modifier.isPublic(type.getModifiers())
				? type.getModule().isExported(type.getPackageName(), host.getModule())
				: type.getPackage() == host.getPackage();
		return accessible && !type.isSealed() && !OF_ADVICE.contains(type) && type != Factory.class
				&& ClassUtils.isVisible(type, host.getClassLoader());
	}

	/**
	 * Return whether a class has an order or type arguments. Naming the class of every
	 * instance would add properties to a proxy that is written as JSON.
	 */
	private static boolean tellsSpringMore(Class<?> type) {
		return OrderUtils.getOrder(type) != null || Supertypes.of(type)
			.stream()
			.flatMap((each) -> Stream.of(each.getGenericInterfaces()))
			.anyMatch(ParameterizedType.class::isInstance);
	}

	/**
	 * Return whether an instance has all of the proxy's methods. One of another class may
	 * have only those of the declared type.
	 */
	public boolean fits(Object instance) {
		for (Class<?> each : this.interfaces) {
			if (!each.isInstance(instance)) {
				return false;
			}
		}
		return this.superclass.isInstance(instance);
	}

	/**
	 * Return whether the proxy is an instance of a type.
	 */
	public boolean isA(Class<?> type) {
		return type.isAssignableFrom(this.superclass) || this.interfaces.stream().anyMatch(type::isAssignableFrom);
	}

}
