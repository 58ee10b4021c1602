package dev.liveconf.reload.live;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.apache.commons.logging.LogFactory;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.cglib.core.NamingPolicy;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Dispatcher;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes the proxy for a {@link Reloadable} bean. A call on it is a volatile read and a
 * direct call on the current instance, with none of the reflection of an AOP proxy.
 */
final class ReloadableProxy {

	private static final int FORWARD = 0;

	private static final int REFUSE = 1;

	private static final int KEEP = 2;

	private static final int COMPARE = 3;

	private static final int REFLECT = 4;

	private static final CallbackFilter FORWARDING = ReloadableProxy::callbackFor;

	/**
	 * For an interface that defines equality, as collections do.
	 */
	private static final CallbackFilter BY_VALUE = (method) -> ReflectionUtils.isEqualsMethod(method) ? COMPARE
			: ReflectionUtils.isHashCodeMethod(method) ? FORWARD : callbackFor(method);

	private static final CallbackFilter READ_ONLY = (
			method) -> (method.getName().matches("set\\p{Lu}.*") && method.getParameterCount() == 1) ? REFUSE
					: callbackFor(method);

	/**
	 * No class can be added to a package of the JDK.
	 */
	private static final NamingPolicy IN_THIS_PACKAGE = (prefix, source, key, names) -> SpringNamingPolicy.INSTANCE
		.getClassName(ReloadableProxy.class.getName(), source, key, names);

	private ReloadableProxy() {
	}

	/**
	 * Return a proxy of a properties bean, whose setters throw.
	 */
	static Object ofProperties(Class<?> type, Live<Object> live) {
		return create(type, live, READ_ONLY);
	}

	static Object ofBean(Class<?> type, Live<Object> live) {
		check(type);
		Object proxy = create(type, live,
				(type.isInterface() && ClassUtils.hasMethod(type, "equals", Object.class)) ? BY_VALUE : FORWARDING);
		Object first = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(live.get()), live.get());
		ReflectionUtils.doWithFields(type, (field) -> {
			ReflectionUtils.makeAccessible(field);
			field.set(proxy, field.get(first));
		}, (field) -> !Modifier.isStatic(field.getModifiers())
				&& ReloadableDefinitions.isTemplate(field.getDeclaringClass(), type));
		return proxy;
	}

	static void check(Class<?> type) {
		String reason = ReloadableDefinitions.whyNoProxy(type);
		Assert.state(reason == null, () -> "@Reloadable " + type.getName() + " " + reason + ". Inject Live<"
				+ type.getSimpleName() + "> instead.");
		ReflectionUtils.doWithFields(type, (field) -> LogFactory.getLog(LiveConfig.class)
			.warn("@Reloadable " + type.getName() + " has the public field " + field.getName()
					+ ", which is empty in its proxy. Use a getter, or inject Live<" + type.getSimpleName() + ">."),
				(field) -> Modifier.isPublic(field.getModifiers()) && !Modifier.isStatic(field.getModifiers()));
	}

	private static Object create(Class<?> type, Live<Object> live, CallbackFilter filter) {
		Enhancer enhancer = new Enhancer() {

			// The proxy is never constructed, so any constructor will do.
			@Override
			@SuppressWarnings("rawtypes")
			protected void filterConstructors(Class superclass, List constructors) {
			}

		};
		enhancer.setSuperclass(type);
		enhancer.setUseFactory(false);
		enhancer.setNamingPolicy(SpringNamingPolicy.INSTANCE);
		if (type.getModule().isNamed()
				&& !type.getModule().isOpen(type.getPackageName(), ReloadableProxy.class.getModule())) {
			enhancer.setClassLoader(ReloadableProxy.class.getClassLoader());
			enhancer.setContextClass(ReloadableProxy.class);
			enhancer.setNamingPolicy(IN_THIS_PACKAGE);
		}
		enhancer.setCallbackFilter(filter);
		enhancer.setCallbackTypes(new Class<?>[] { Dispatcher.class, MethodInterceptor.class, NoOp.class,
				MethodInterceptor.class, MethodInterceptor.class });
		Class<?> proxyClass = enhancer.createClass();
		Object proxy = new SpringObjenesis().newInstance(proxyClass);
		Dispatcher forward = live::get;
		MethodInterceptor refuse = (self, method, arguments, methodProxy) -> {
			throw new UnsupportedOperationException(
					"@Reloadable " + type.getName() + " is read-only. Use LiveConfig.override.");
		};
		// A generated equals compares classes or reads fields, and would fail on a proxy.
		MethodInterceptor equals = (self, method, arguments, methodProxy) -> arguments[0] == self
				|| live.get().equals(arguments[0]);
		MethodInterceptor reflect = (self, method, arguments, methodProxy) -> AopUtils
			.invokeJoinpointUsingReflection(live.get(), method, arguments);
		// A proxy takes its callbacks from the thread on its first call.
		Enhancer.registerCallbacks(proxyClass, new Callback[] { forward, refuse, NoOp.INSTANCE, equals, reflect });
		try {
			Objects.requireNonNull(proxy.toString());
		}
		finally {
			Enhancer.registerCallbacks(proxyClass, null);
		}
		return proxy;
	}

	private static int callbackFor(Method method) {
		if (method.getDeclaringClass() == Object.class && !ReflectionUtils.isToStringMethod(method)) {
			return KEEP;
		}
		if (ReflectionUtils.isEqualsMethod(method)) {
			return COMPARE;
		}
		// Generated code cannot call a protected method on another object.
		return Modifier.isProtected(method.getModifiers()) ? (method.getName().equals("finalize") ? KEEP : REFLECT)
				: FORWARD;
	}

}
