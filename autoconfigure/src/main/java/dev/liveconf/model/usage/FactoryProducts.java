package dev.liveconf.model.usage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

import dev.liveconf.core.bean.ApplicationCode;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.AbstractAutowireCapableBeanFactory;

/**
 * Tells when a {@link FactoryBean} is making its singleton. The container has no hook for
 * the start of that, so the stack is searched, but only while some factory of the
 * application or of a library has yet to make its product.
 */
final class FactoryProducts {

	private static final StackWalker stack = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	private final Map<String, Class<?>> pending = new ConcurrentHashMap<>();

	/**
	 * Note an object that has been initialized under a bean's name: a factory, or its
	 * product.
	 */
	void initialized(String beanName, Object object) {
		if (object instanceof FactoryBean<?> factory && !ApplicationCode.isFramework(object.getClass())) {
			if (factory.isSingleton()) {
				this.pending.put(beanName, object.getClass());
			}
		}
		else if (arePending()) {
			this.pending.remove(beanName);
		}
	}

	boolean arePending() {
		return !this.pending.isEmpty();
	}

	/**
	 * Return the beans whose product this thread may be making, inside the bean that it
	 * creates, if any.
	 */
	List<String> inTheMaking() {
		if (!arePending()) {
			return List.of();
		}
		Set<Class<?>> making = stack.walk((frames) -> frames
			.takeWhile((frame) -> frame.getDeclaringClass() != AbstractAutowireCapableBeanFactory.class)
			.filter((frame) -> FactoryBean.class.isAssignableFrom(frame.getDeclaringClass())
					&& frame.getMethodName().equals("getObject"))
			.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
			.collect(Collectors.toSet()));
		return this.pending.entrySet()
			.stream()
			.filter((factory) -> making.stream().anyMatch((type) -> type.isAssignableFrom(factory.getValue())))
			.map(Map.Entry::getKey)
			.sorted()
			.toList();
	}

}
