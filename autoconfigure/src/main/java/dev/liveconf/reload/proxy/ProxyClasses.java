package dev.liveconf.reload.proxy;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

import org.springframework.aop.TargetClassAware;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Dispatcher;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.core.DecoratingProxy;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Generates the classes of proxies with Spring's CGLIB, and makes objects of them without
 * a constructor. Each method gets one of three routes: straight to the instance, through
 * the interceptor, or left as it is on the proxy.
 */
final class ProxyClasses {

	private static final int FORWARD = 0;

	private static final int INTERCEPT = 1;

	private static final int KEEP = 2;

	private ProxyClasses() {
	}

	/**
	 * Make a proxy.
	 * @param intercepted tells the methods that must go to the interceptor. CGLIB reuses
	 * a generated class only for an equal predicate.
	 * @param dispatcher gives the object that any other method is called on, with no
	 * reflection
	 */
	static Object instantiate(ProxyType type, Predicate<Method> intercepted, Dispatcher dispatcher,
			MethodInterceptor interceptor) {
		Class<?> proxyClass = generate(type, new Routes(type, intercepted));
		Object proxy = new SpringObjenesis().newInstance(proxyClass);
		AtomicBoolean bound = new AtomicBoolean();
		MethodInterceptor onceBound = (self, method, arguments, methodProxy) -> bound.get()
				? interceptor.intercept(self, method, arguments, methodProxy) : "";
		// A proxy takes its callbacks from the thread on its first call.
		Enhancer.registerCallbacks(proxyClass, new Callback[] { dispatcher, onceBound, NoOp.INSTANCE });
		try {
			Objects.requireNonNull(proxy.toString());
			bound.set(true);
		}
		finally {
			Enhancer.registerCallbacks(proxyClass, null);
		}
		return proxy;
	}

	private static Class<?> generate(ProxyType type, Routes routes) {
		Enhancer enhancer = new Enhancer() {

			// The proxy is never constructed, so any constructor will do.
			@Override
			@SuppressWarnings("rawtypes")
			protected void filterConstructors(Class superclass, List constructors) {
			}

		};
		List<Class<?>> interfaces = new ArrayList<>(type.interfaces());
		if (type.namesTarget()) {
			Collections.addAll(interfaces, TargetClassAware.class, DecoratingProxy.class);
		}
		if (type.isA(Serializable.class)
				&& ClassUtils.isVisible(SerializedAsInstance.class, type.host().getClassLoader())) {
			interfaces.add(SerializedAsInstance.class);
		}
		String hostName = type.host().getName();
		enhancer.setSuperclass(type.superclass());
		enhancer.setInterfaces(ClassUtils.toClassArray(interfaces));
		enhancer.setUseFactory(false);
		enhancer.setClassLoader(type.host().getClassLoader());
		enhancer.setContextClass(type.host());
		// The name differs from those of Spring's own proxies, which AOT may have
		// generated.
		enhancer.setNamingPolicy((prefix, source, key, names) -> SpringNamingPolicy.INSTANCE
			.getClassName(hostName + "$Reloadable", source, key, names));
		enhancer.setCallbackFilter(routes);
		enhancer.setCallbackTypes(new Class<?>[] { Dispatcher.class, MethodInterceptor.class, NoOp.class });
		return enhancer.createClass();
	}

	/**
	 * Chooses the callback of each method.
	 */
	private record Routes(ProxyType type, Predicate<Method> intercepted) implements CallbackFilter {

		@Override
		public int accept(Method method) {
			if (ReflectionUtils.isToStringMethod(method) || isWriteReplace(method)) {
				return INTERCEPT;
			}
			if (ReflectionUtils.isEqualsMethod(method) || ReflectionUtils.isHashCodeMethod(method)) {
				return hasValueEquality(method) ? INTERCEPT : KEEP;
			}
			boolean finalizer = method.getName().equals("finalize") && method.getParameterCount() == 0;
			if (method.getDeclaringClass() == Object.class || finalizer) {
				return KEEP;
			}
			// Generated code cannot call a protected method on another object.
			boolean direct = !Modifier.isProtected(method.getModifiers()) && !namesTarget(method)
					&& !mayReturnItself(method) && !this.intercepted.test(method);
			return direct ? FORWARD : INTERCEPT;
		}

		/**
		 * An interface may define equality too, as collections do.
		 */
		private boolean hasValueEquality(Method method) {
			return method.getDeclaringClass() != Object.class || this.type.interfaces()
				.stream()
				.anyMatch((each) -> ClassUtils.hasMethod(each, "equals", Object.class));
		}

		private boolean mayReturnItself(Method method) {
			return method.getReturnType() != Object.class && this.type.isA(method.getReturnType());
		}

	}

	static boolean isWriteReplace(Method method) {
		return method.getDeclaringClass() == SerializedAsInstance.class;
	}

	static boolean namesTarget(Method method) {
		return method.getDeclaringClass() == TargetClassAware.class
				|| method.getDeclaringClass() == DecoratingProxy.class;
	}

}
