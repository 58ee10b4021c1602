package dev.liveconf.core.bean;

import java.util.List;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.InjectionPoint;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.context.event.ApplicationEventMulticaster;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.util.ClassUtils;

/**
 * Finds the code that has asked for a bean or called its proxy, on this thread's stack.
 */
public final class Callers {

	/**
	 * These look a bean up for each request, event or call, and keep only a singleton.
	 */
	private static final Set<String> ASK_EACH_TIME = Set.of(ApplicationEventMulticaster.class.getName(),
			ApplicationListenerMethodAdapter.class.getName(), "org.springframework.expression.BeanResolver",
			"org.springframework.scheduling.quartz.SpringBeanJobFactory",
			"org.springframework.web.method.ControllerAdviceBean", "org.springframework.web.method.HandlerMethod");

	private static final List<Class<?>> CONTAINER = List.of(BeanFactory.class, BeanFactoryUtils.class,
			InjectionPoint.class, ObjectFactory.class);

	private static final StackWalker stack = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	private Callers() {
	}

	/**
	 * Return the class that has asked the container for a bean, unless it is known not to
	 * keep it.
	 */
	public static @Nullable Class<?> ofLookUp() {
		Class<?> caller = stack
			.walk((frames) -> frames.<Class<?>>map((frame) -> frame.getDeclaringClass().getNestHost())
				.dropWhile(ApplicationCode::isLiveConf)
				.filter((type) -> !ApplicationCode.isJdk(type)
						&& CONTAINER.stream().noneMatch((container) -> container.isAssignableFrom(type)))
				.findFirst()
				.orElse(Object.class));
		return (ApplicationCode.isLiveConf(caller) || Supertypes.find(caller, ASK_EACH_TIME) != null) ? null : caller;
	}

	/**
	 * Return the class that has called a proxy.
	 */
	public static Class<?> ofCall() {
		return stack.walk((frames) -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
			.filter((type) -> !ApplicationCode.isLiveConf(type) && !ApplicationCode.isJdk(type)
					&& !type.getName().contains(ClassUtils.CGLIB_CLASS_SEPARATOR))
			.findFirst()
			.orElse(Object.class));
	}

}
