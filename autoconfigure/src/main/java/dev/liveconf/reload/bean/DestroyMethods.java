package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;

import dev.liveconf.model.binding.RebuildBeanFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.InitDestroyAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Destroys an instance as the container would: its {@code @PreDestroy} methods,
 * {@link DisposableBean}, and then its declared or inferred destroy methods, each once.
 * The container's own way is of no use here, because it logs what they throw, and that
 * may quote a secret.
 */
final class DestroyMethods {

	private final String beanName;

	private final Object target;

	private final List<DestructionAwareBeanPostProcessor> processors = new ArrayList<>();

	private final Set<Method> methods = new LinkedHashSet<>();

	/**
	 * Find the methods of an instance.
	 * @param definition the definition that it was created from, on which the
	 * post-processors have noted its annotated methods
	 */
	DestroyMethods(String beanName, Object target, RootBeanDefinition definition,
			List<BeanPostProcessor> postProcessors) {
		this.beanName = beanName;
		this.target = target;
		for (BeanPostProcessor each : postProcessors) {
			if (each instanceof DestructionAwareBeanPostProcessor processor && !isReplacedHere(processor)
					&& processor.requiresDestruction(target)) {
				this.processors.add(processor);
			}
		}
		definition.getExternallyManagedDestroyMethods().forEach(this::add);
		if (target instanceof DisposableBean) {
			add("destroy");
		}
		RootBeanDefinition inferring = definition.cloneBeanDefinition();
		inferring.setTargetType(ResolvableType.forClass(target.getClass()));
		inferring.resolveDestroyMethodIfNecessary();
		for (String name : Objects.requireNonNullElse(inferring.getDestroyMethodNames(), new String[0])) {
			add(name);
		}
	}

	/**
	 * The annotated methods are called here, and the jobs end when the instance is
	 * replaced.
	 */
	private static boolean isReplacedHere(BeanPostProcessor processor) {
		return processor instanceof InitDestroyAnnotationBeanPostProcessor
				|| processor instanceof ScheduledAnnotationBeanPostProcessor
				|| RebuildBeanFactory.isListenerDetector(processor);
	}

	/**
	 * Add a method by its name, which Spring qualifies with its class if a subclass
	 * cannot see it.
	 */
	void add(String name) {
		Class<?> declaring = this.target.getClass();
		int dot = name.lastIndexOf('.');
		if (dot > 0) {
			declaring = ClassUtils.resolveClassName(name.substring(0, dot), declaring.getClassLoader());
		}
		Method method = ReflectionUtils.findMethod(declaring, name.substring(dot + 1));
		if (method == null) {
			method = ReflectionUtils.findMethod(declaring, name.substring(dot + 1), boolean.class);
		}
		if (method != null) {
			this.methods.add(method);
		}
	}

	boolean hasOwnMethod() {
		return !this.methods.isEmpty();
	}

	boolean isEmpty() {
		return this.processors.isEmpty() && this.methods.isEmpty();
	}

	/**
	 * Call each method, whatever the others throw.
	 */
	void invoke(Consumer<Throwable> failures) {
		for (DestructionAwareBeanPostProcessor processor : this.processors) {
			try {
				processor.postProcessBeforeDestruction(this.target, this.beanName);
			}
			catch (Throwable ex) {
				failures.accept(ex);
			}
		}
		for (Method method : this.methods) {
			try {
				Object[] arguments = (method.getParameterCount() == 0) ? new Object[0] : new Object[] { true };
				await(AopUtils.invokeJoinpointUsingReflection(this.target,
						ClassUtils.getPubliclyAccessibleMethodIfPossible(method, this.target.getClass()), arguments));
			}
			catch (Throwable ex) {
				failures.accept(ex);
			}
		}
	}

	private void await(@Nullable Object result) throws ExecutionException, InterruptedException {
		if (result instanceof Future<?> future) {
			future.get();
		}
		else if (result != null) {
			// A reactive result does nothing until someone subscribes. The container
			// does that for what a destroy method returns.
			RootBeanDefinition definition = new RootBeanDefinition(Result.class, () -> new Result(result));
			definition.setDestroyMethodName("value");
			DefaultListableBeanFactory container = new DefaultListableBeanFactory();
			container.registerBeanDefinition(this.beanName, definition);
			container.preInstantiateSingletons();
			container.destroySingletons();
		}
	}

	record Result(Object value) {
	}

}
