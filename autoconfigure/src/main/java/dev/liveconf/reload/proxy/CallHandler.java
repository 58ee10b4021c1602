package dev.liveconf.reload.proxy;

import java.lang.reflect.Method;

import org.jspecify.annotations.Nullable;

/**
 * Makes the calls on a {@link ReloadableProxy} that do not go straight to the instance.
 */
@FunctionalInterface
public interface CallHandler {

	/**
	 * Make a call.
	 * @param instance the instance that this thread should get, which may be of another
	 * class than the method
	 */
	@Nullable Object invoke(Object instance, Method method, @Nullable Object[] arguments) throws Throwable;

}
