package dev.liveconf.load.remote;

import java.lang.reflect.Proxy;
import java.util.Locale;
import java.util.function.Supplier;

import org.apache.commons.logging.Log;

/**
 * The log that another library's loader gets while it is polled. What it says at each
 * start is noise at each poll, so all goes to the debug level. liveconf logs a failing
 * poll once by itself.
 */
final class PollLog {

	private PollLog() {
	}

	static Log of(Supplier<Log> destination) {
		Log log = destination.get();
		return (Log) Proxy.newProxyInstance(Log.class.getClassLoader(), new Class<?>[] { Log.class },
				(proxy, method, arguments) -> {
					String name = method.getName();
					if (method.getDeclaringClass() == Object.class || name.toLowerCase(Locale.ROOT).contains("trace")) {
						return method.invoke(log, arguments);
					}
					return Log.class
						.getMethod(name.startsWith("is") ? "isDebugEnabled" : "debug", method.getParameterTypes())
						.invoke(log, arguments);
				});
	}

}
