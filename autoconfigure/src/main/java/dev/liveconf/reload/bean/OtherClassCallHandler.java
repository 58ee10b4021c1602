package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.reload.proxy.CallHandler;
import dev.liveconf.reload.proxy.ProxyType;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;

/**
 * Sends a call on a proxy to an instance that is of another class than the first, as
 * after a feature flag has changed. The call goes through a type that both classes have.
 */
final class OtherClassCallHandler implements CallHandler {

	private static final GenericApplicationListener DEAF = GenericApplicationListener
		.forEventType(ApplicationEvent.class, (event) -> {
		});

	private final String beanName;

	private final Class<?> declaredType;

	private final ProxyType proxyType;

	private final CurrentLifecycle lifecycle;

	private final Map<Class<?>, Map<Method, Optional<Method>>> shared = new ConcurrentHashMap<>();

	OtherClassCallHandler(String beanName, Class<?> declaredType, ProxyType proxyType, CurrentLifecycle lifecycle) {
		this.beanName = beanName;
		this.declaredType = declaredType;
		this.proxyType = proxyType;
		this.lifecycle = lifecycle;
	}

	@Override
	public @Nullable Object invoke(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		Optional<Method> found = this.shared.computeIfAbsent(instance.getClass(), (absent) -> new ConcurrentHashMap<>())
			.computeIfAbsent(method, (absent) -> findShared(instance.getClass(), method));
		if (found.isPresent()) {
			return AopUtils.invokeJoinpointUsingReflection(instance, found.get(), arguments);
		}
		Method ofLifecycle = find(SmartLifecycle.class, method);
		if (ofLifecycle != null) {
			return AopUtils.invokeJoinpointUsingReflection(this.lifecycle, ofLifecycle, arguments);
		}
		// The other class has listeners of its own.
		Method ofListener = find(GenericApplicationListener.class, method);
		if (ofListener != null) {
			return AopUtils.invokeJoinpointUsingReflection(DEAF, ofListener, arguments);
		}
		throw new IllegalStateException(
				"The bean '" + this.beanName + "' is now a " + ClassUtils.getUserClass(instance).getName()
						+ ", which lacks " + ClassUtils.getQualifiedMethodName(method) + ". Use it only as the "
						+ this.declaredType.getSimpleName() + " that it is declared to be.");
	}

	private Optional<Method> findShared(Class<?> instanceClass, Method method) {
		boolean declaredListener = ApplicationListener.class.isAssignableFrom(this.declaredType);
		return Supertypes.of(instanceClass)
			.stream()
			.filter((type) -> declaredListener || !ApplicationListener.class.isAssignableFrom(type))
			.map((type) -> find(type, method))
			.filter(Objects::nonNull)
			.findFirst();
	}

	/**
	 * Return the method of one of the proxy's types that another implements. Its
	 * parameters may be type variables.
	 */
	private @Nullable Method find(Class<?> type, Method method) {
		Method found = null;
		Method[] candidates = type.isInterface() ? type.getMethods() : type.getDeclaredMethods();
		for (Method candidate : candidates) {
			if (!candidate.getName().equals(method.getName()) || !this.proxyType.isA(candidate.getDeclaringClass())) {
				continue;
			}
			if (Arrays.equals(candidate.getParameterTypes(), method.getParameterTypes())) {
				return candidate;
			}
			if (method.equals(BridgeMethodResolver.getMostSpecificMethod(candidate, method.getDeclaringClass()))) {
				found = candidate;
			}
		}
		return found;
	}

}
