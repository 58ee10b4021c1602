package dev.liveconf.model.code;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;

import org.springframework.asm.Type;
import org.springframework.beans.factory.Aware;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The constructors and methods that the container calls to create a bean.
 */
public final class BeanCode {

	private static final String POST_CONSTRUCT = "jakarta.annotation.PostConstruct";

	private final Class<?> beanClass;

	private final RootBeanDefinition definition;

	public BeanCode(ConfigurableListableBeanFactory beanFactory, String beanName, Class<?> beanClass) {
		this.beanClass = ClassUtils.getUserClass(beanClass);
		this.definition = beanFactory.containsBeanDefinition(beanName)
				? (RootBeanDefinition) beanFactory.getMergedBeanDefinition(beanName) : new RootBeanDefinition();
	}

	public Class<?> beanClass() {
		return this.beanClass;
	}

	/**
	 * Return the factory method or the constructors, the methods that are injected, and
	 * the init methods.
	 * @return the constructors and methods
	 */
	public List<Executable> creation() {
		List<Executable> executables = new ArrayList<>();
		Method factoryMethod = this.definition.getResolvedFactoryMethod();
		if (factoryMethod != null) {
			executables.add(factoryMethod);
		}
		else {
			executables.addAll(List.of(this.beanClass.getDeclaredConstructors()));
		}
		for (Member member : this.definition.getExternallyManagedConfigMembers()) {
			if (member instanceof Method method) {
				executables.add(method);
			}
		}
		executables.addAll(initMethods());
		return executables;
	}

	/**
	 * Return whether the code of {@link #creation()} itself calls a method of a class
	 * that has a result.
	 * @param type the class
	 * @return whether it does, or cannot be read
	 */
	public boolean asksWhileCreated(Class<?> type) {
		Set<String> owners = Supertypes.of(type)
			.stream()
			.filter((each) -> each != Object.class)
			.map(Type::getInternalName)
			.collect(Collectors.toSet());
		Predicate<MethodCode.Member> asks = (call) -> owners.contains(call.owner())
				&& !call.descriptor().endsWith(")V");
		return creation().stream()
			.map(MethodCode::of)
			.anyMatch((code) -> code == null || code.calls().stream().anyMatch(asks));
	}

	/**
	 * Return whether the bean works only by what its creation does to other objects, as a
	 * class does that adds a log appender in its constructor. Nothing can call or read it
	 * later, so it has no way to take that back either.
	 * @param application tells the application's own classes
	 * @return whether it does
	 */
	public boolean onlyActsWhileCreated(ApplicationCode application) {
		List<Executable> creation = creation();
		List<Member> usable = new ArrayList<>();
		ReflectionUtils.doWithMethods(this.beanClass, usable::add, ReflectionUtils.USER_DECLARED_METHODS
			.and((method) -> !creation.contains(method) && isCallableLater(method) && !isHelperOf(creation, method)));
		ReflectionUtils.doWithFields(this.beanClass, usable::add, (field) -> !Modifier.isPrivate(field.getModifiers())
				&& !field.isSynthetic() && !this.definition.isExternallyManagedConfigMember(field));
		return usable.isEmpty() && !SideEffectScanner.of(this.beanClass, creation, application).isHarmless();
	}

	private static boolean isHelperOf(List<Executable> creation, Method method) {
		MethodCode.Member call = new MethodCode.Member(Type.getInternalName(method.getDeclaringClass()),
				method.getName(), Type.getMethodDescriptor(method));
		return method.getReturnType() == void.class && !Modifier.isPublic(method.getModifiers())
				&& method.getAnnotations().length == 0
				&& creation.stream()
					.map(MethodCode::of)
					.anyMatch((code) -> code != null && code.calls().contains(call));
	}

	/**
	 * Spring calls a private method if it has an annotation such as {@code @Scheduled}.
	 */
	private boolean isCallableLater(Method method) {
		Class<?> owner = ClassUtils.getInterfaceMethodIfPossible(method, this.beanClass).getDeclaringClass();
		if (owner.isInterface() && Aware.class.isAssignableFrom(owner)) {
			return false;
		}
		return !Modifier.isPrivate(method.getModifiers()) || method.getAnnotations().length > 0;
	}

	/**
	 * Return the init methods, in the order that the container calls them.
	 * @return the methods
	 */
	public List<Method> initMethods() {
		List<Method> annotated = new ArrayList<>(BeanClasses.methodsWith(POST_CONSTRUCT, this.beanClass));
		Collections.reverse(annotated);
		Set<Method> methods = new LinkedHashSet<>(annotated);
		List<String> names = new ArrayList<>();
		if (InitializingBean.class.isAssignableFrom(this.beanClass)) {
			names.add("afterPropertiesSet");
		}
		CollectionUtils.mergeArrayIntoCollection(this.definition.getInitMethodNames(), names);
		names.stream()
			.map((name) -> ReflectionUtils.findMethod(this.beanClass, name))
			.filter(Objects::nonNull)
			.forEach(methods::add);
		return List.copyOf(methods);
	}

}
