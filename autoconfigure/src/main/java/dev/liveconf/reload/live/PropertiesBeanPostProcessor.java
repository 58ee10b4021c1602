package dev.liveconf.reload.live;

import java.lang.reflect.Method;
import java.util.regex.Pattern;

import dev.liveconf.Reloadable;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.code.Getters;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.reload.generation.PropertiesInstances;
import dev.liveconf.reload.proxy.ProxyType;
import dev.liveconf.reload.proxy.ReloadableProxy;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Sees each properties bean as soon as it exists, to note how to build it again, and puts
 * a proxy in place of a {@link Reloadable} one.
 */
public final class PropertiesBeanPostProcessor
		implements InstantiationAwareBeanPostProcessor, PriorityOrdered, StartupOnly {

	private static final Pattern SETTER_NAME = Pattern.compile("set\\p{Lu}.*");

	private final ConfigurableListableBeanFactory beanFactory;

	private final LiveHandles handles;

	private final PropertiesInstantiator instantiator;

	private final PropertiesInstances instances;

	public PropertiesBeanPostProcessor(LiveHandles handles, PropertiesInstantiator instantiator,
			PropertiesInstances instances, ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
		this.handles = handles;
		this.instantiator = instantiator;
		this.instances = instances;
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public boolean postProcessAfterInstantiation(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type != null && !type.isValueObject()) {
			this.handles.types().refine(type, bean);
			this.instantiator.capture(type, bean);
			BeanCreation creation = BeanCreation.current();
			if (creation != null && type.factoryMethod() != null) {
				creation.factoryReturned();
			}
		}
		return true;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		PropertiesType type = this.handles.types().ofBean(beanName);
		if (type == null || !type.hasReloadableAnnotation()) {
			return bean;
		}
		Class<?> beanClass = ClassUtils.getUserClass(bean);
		String reason = whyNoProxy(type, beanClass);
		if (reason != null) {
			ReloadableDefinitions.warn(this.beanFactory, beanName, reason);
			return bean;
		}
		this.instances.setProxied(type, bean);
		this.handles.get(type);
		return ReloadableProxy.create(ProxyType.of(beanClass), beanName, this.handles.generations(),
				PropertiesBeanPostProcessor::isSetter,
				(instance, method, arguments) -> callReadOnly(type, instance, method, arguments));
	}

	private @Nullable String whyNoProxy(PropertiesType type, Class<?> beanClass) {
		String reason = this.instantiator.whyNotRebuildable(type);
		if (reason != null) {
			return reason + ". To make it follow, bind its settings to a properties class of their own, "
					+ "and inject that into a @Reloadable @Bean method";
		}
		reason = ProxyableTypes.whyNoProxy(beanClass);
		return (reason != null) ? "it " + reason + ". Inject Live<" + beanClass.getSimpleName() + "> instead" : null;
	}

	private static boolean isSetter(Method method) {
		return method.getParameterCount() == 1 && SETTER_NAME.matcher(method.getName()).matches();
	}

	private @Nullable Object callReadOnly(PropertiesType type, Object instance, Method method,
			@Nullable Object[] arguments) throws Throwable {
		if (isSetter(method)) {
			throw new UnsupportedOperationException("@Reloadable " + ClassUtils.getUserClass(instance).getName()
					+ " is read-only. Use LiveConfig.override.");
		}
		if (method.getReturnType() != void.class && !ReflectionUtils.isObjectMethod(method)) {
			this.handles.generations().recordUse(type.beanName(), () -> Getters.prefixOf(type, method));
		}
		return AopUtils.invokeJoinpointUsingReflection(instance, method, arguments);
	}

}
