package dev.liveconf.autoconfigure;

import java.lang.reflect.Executable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.reload.live.LiveHandles;

import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.ReflectionUtils;

/**
 * Adds the auto-configuration to a test context that lacks it, once all classes are known
 * and if one of them uses liveconf.
 */
final class LiveConfUsage implements BeanDefinitionRegistryPostProcessor {

	private final GenericApplicationContext context;

	private final boolean usedByTest;

	LiveConfUsage(GenericApplicationContext context, boolean usedByTest) {
		this.context = context;
		this.usedByTest = usedByTest;
	}

	@Override
	public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
		if (registry.containsBeanDefinition(LiveHandles.BEAN_NAME) || !(this.usedByTest || isUsedByABean())) {
			return;
		}
		new AnnotatedBeanDefinitionReader(registry, this.context.getEnvironment())
			.register(LiveConfAutoConfiguration.class);
		ConfigurationClassPostProcessor processor = new ConfigurationClassPostProcessor();
		processor.setEnvironment(this.context.getEnvironment());
		processor.setResourceLoader(this.context);
		processor.setBeanClassLoader(Objects.requireNonNull(this.context.getClassLoader()));
		processor.processConfigBeanDefinitions(registry);
	}

	private boolean isUsedByABean() {
		for (String name : this.context.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.of(this.context.getBeanFactory(), name);
			if (type != null && isIn(type)) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Return whether a class is {@link Reloadable}, or has a {@link Live} or
	 * {@link LiveConfig} injected.
	 */
	static boolean isIn(Class<?> type) {
		try {
			List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredConstructors()));
			ReflectionUtils.doWithMethods(type, executables::add, ReflectionUtils.USER_DECLARED_METHODS);
			List<Type> injected = new ArrayList<>();
			ReflectionUtils.doWithFields(type, (field) -> injected.add(field.getGenericType()));
			executables.forEach((executable) -> Collections.addAll(injected, executable.getGenericParameterTypes()));
			return type.isAnnotationPresent(Reloadable.class)
					|| executables.stream().anyMatch((method) -> method.isAnnotationPresent(Reloadable.class))
					|| injected.stream().anyMatch(LiveConfUsage::isLiveConf);
		}
		catch (IllegalStateException | LinkageError | TypeNotPresentException ex) {
			// The container cannot inject such a class either.
			return false;
		}
	}

	private static boolean isLiveConf(Type type) {
		return type == LiveConfig.class
				|| (type instanceof ParameterizedType generic && (generic.getRawType() == Live.class
						|| Stream.of(generic.getActualTypeArguments()).anyMatch(LiveConfUsage::isLiveConf)));
	}

}
