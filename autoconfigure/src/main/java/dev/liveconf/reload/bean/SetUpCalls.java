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
final class SetUpCalls {

	private static final Set<String> SERVLET_TYPES = Set.of("jakarta.servlet.Filter", "jakarta.servlet.Servlet");

	private static final Set<String> METER_BINDER = Set.of("io.micrometer.core.instrument.binder.MeterBinder");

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

	void replay(Object instance) {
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
