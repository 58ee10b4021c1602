package dev.liveconf.core.bean;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Finds the classes of beans without creating any.
 */
public final class BeanClasses {

	private BeanClasses() {
	}

	/**
	 * Return a bean's class as its author wrote it, if its definition tells.
	 */
	public static @Nullable Class<?> of(ConfigurableListableBeanFactory beanFactory, String name) {
		try {
			Class<?> type = beanFactory.getType(name, false);
			return (type != null) ? ClassUtils.getUserClass(type) : null;
		}
		catch (BeansException | LinkageError ex) {
			// A lazy bean's class may be missing, or named by a placeholder.
			return null;
		}
	}

}
