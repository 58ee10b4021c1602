package dev.liveconf.reload.library;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.HeldObjects;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Finds the code that is registering a meter, on this thread's stack.
 */
final class MeterCallers {

	private static final StackWalker stack = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	private MeterCallers() {
	}

	/**
	 * Return the class that has called Micrometer.
	 */
	static @Nullable Class<?> direct() {
		return stack.walk((frames) -> callers(frames).findFirst().orElse(null));
	}

	/**
	 * Return whether a bean that is being created has called another singleton, which has
	 * called Micrometer.
	 */
	static boolean includeOtherSingleton(ConfigurableListableBeanFactory beanFactory, String beanName) {
		List<Class<?>> own = Stream
			.of(BeanClasses.of(beanFactory, beanName), BeanClasses.declaring(beanFactory, beanName))
			.filter(Objects::nonNull)
			.<Class<?>>map((type) -> type)
			.toList();
		List<Class<?>> between = stack.walk((frames) -> callers(frames).takeWhile(
				(type) -> !BeanFactory.class.isAssignableFrom(type) && own.stream().noneMatch(type::isAssignableFrom))
			.distinct()
			.toList());
		Map<String, Object> others = HeldObjects.singletonsByName(beanFactory);
		others.remove(beanName);
		return between.stream().anyMatch((type) -> others.values().stream().anyMatch(type::isInstance));
	}

	private static Stream<Class<?>> callers(Stream<StackWalker.StackFrame> frames) {
		return frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
			.filter((type) -> !ApplicationCode.isLiveConf(type) && !ApplicationCode.isJdk(type)
					&& !MeterRegistry.class.isAssignableFrom(type)
					&& type.getProtectionDomain() != MeterRegistry.class.getProtectionDomain());
	}

}
