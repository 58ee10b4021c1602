package dev.liveconf.core.bean;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.cglib.proxy.Factory;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the classes of beans without creating any.
 */
public final class BeanClasses {

	private BeanClasses() {
	}

	public static @Nullable Class<?> of(ConfigurableListableBeanFactory beanFactory, String name) {
		try {
			Class<?> type = beanFactory.getType(name, false);
			if (type != null && isInterfaceProxy(type) && beanFactory.containsBeanDefinition(name)) {
				type = beanFactory.getMergedBeanDefinition(name).getResolvableType().resolve(type);
			}
			return (type != null) ? ClassUtils.getUserClass(type) : null;
		}
		catch (BeansException | LinkageError ex) {
			// A lazy bean's class may be missing, or named by a placeholder.
			return null;
		}
	}

	/**
	 * Return the method that makes a bean, if one does.
	 */
	public static @Nullable Method factoryMethod(ConfigurableListableBeanFactory beanFactory, String name) {
		return (beanFactory.containsBeanDefinition(name) && of(beanFactory, name) != null
				&& beanFactory.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)
						? definition.getResolvedFactoryMethod() : null;
	}

	/**
	 * Return the class with a bean's factory method or, if it has none, its own.
	 */
	public static @Nullable Class<?> declaring(ConfigurableListableBeanFactory beanFactory, String name) {
		Method factory = factoryMethod(beanFactory, name);
		return (factory != null) ? factory.getDeclaringClass() : of(beanFactory, name);
	}

	/**
	 * Return a bean's name as people look for it in the code: its class, or its factory
	 * method.
	 */
	public static String describe(ConfigurableListableBeanFactory beanFactory, String name) {
		Method factory = factoryMethod(beanFactory, name);
		if (factory != null) {
			return factory.getDeclaringClass().getName() + "." + factory.getName();
		}
		Class<?> type = of(beanFactory, name);
		return (type != null) ? type.getName() : name;
	}

	/**
	 * Return whether a supplier creates a bean. The container takes any bean that is
	 * looked up meanwhile for a dependency.
	 */
	public static boolean hasSupplier(ConfigurableListableBeanFactory beanFactory, String name) {
		return beanFactory.containsBeanDefinition(name)
				&& beanFactory.getMergedBeanDefinition(name) instanceof AbstractBeanDefinition definition
				&& definition.getInstanceSupplier() != null;
	}

	private static boolean isInterfaceProxy(Class<?> type) {
		return Proxy.isProxyClass(type)
				|| (Factory.class.isAssignableFrom(type) && type.getSuperclass() == Object.class);
	}

	/**
	 * Return the methods of a class that have an annotation, which may not be on the
	 * class path. A method has that of one which it overrides. Those of a subclass come
	 * first.
	 */
	public static List<Method> methodsWith(String annotationName, Class<?> type) {
		return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
			.filter((method) -> MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.SUPERCLASS)
				.isPresent(annotationName))
			.toList();
	}

	/** Return whether one of liveconf's optional libraries has a class. */
	public static boolean isPresent(String className) {
		return ClassUtils.isPresent(className, BeanClasses.class.getClassLoader());
	}

}
