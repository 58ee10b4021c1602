package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

import dev.liveconf.core.bean.Supertypes;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The calls with which a servlet container or Micrometer sets a bean up, once it exists.
 * They are noted as they pass the proxy, and made again on each later instance.
 */
final class ContainerSetUpCalls {

	private static final Set<String> SERVLET_TYPES = Set.of("jakarta.servlet.Filter", "jakarta.servlet.Servlet");

	private static final Set<String> METER_BINDER = Set.of("io.micrometer.core.instrument.binder.MeterBinder");

	private static final Set<String> SPRING_FILTER = Set.of("org.springframework.web.filter.GenericFilterBean");

	private final Set<Call> calls = new CopyOnWriteArraySet<>();

	static boolean isSetUp(Method method) {
		return isServletInit(method)
				|| (method.getName().equals("bindTo") && Supertypes.declares(METER_BINDER, method));
	}

	private static boolean isServletInit(Method method) {
		return method.getName().equals("init") && Supertypes.declares(SERVLET_TYPES, method);
	}

	void add(Method method, @Nullable Object[] arguments) {
		this.calls.add(new Call(ClassUtils.getInterfaceMethodIfPossible(method, null), arguments[0]));
	}

	/**
	 * Spring's base class of filters has a final {@code init}, which the proxy cannot see
	 * being called. It leaves its argument there, though.
	 */
	private void findInitOfFilter(Object proxy) {
		Class<?> base = Supertypes.find(proxy.getClass(), SPRING_FILTER);
		if (base != null) {
			Method getter = ClassUtils.getMethod(base, "getFilterConfig");
			Object config = ReflectionUtils.invokeMethod(getter, proxy);
			if (config != null) {
				add(ClassUtils.getMethod(base, "init", getter.getReturnType()), new Object[] { config });
			}
		}
	}

	void replay(@Nullable Object proxy, Object instance) {
		if (proxy != null) {
			findInitOfFilter(proxy);
		}
		for (Call call : this.calls) {
			if (call.method().getDeclaringClass().isInstance(instance)) {
				ReflectionUtils.makeAccessible(call.method());
				ReflectionUtils.invokeMethod(call.method(), instance, call.argument());
			}
		}
	}

	/**
	 * The servlet container destroys only the instance that is in force at shutdown.
	 */
	void undoWhenDestroyed(CreatedBean instance) {
		if (this.calls.stream().anyMatch((call) -> isServletInit(call.method()))) {
			instance.addDestroyMethod("destroy");
		}
	}

	private record Call(Method method, @Nullable Object argument) {
	}

}
