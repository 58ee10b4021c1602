package dev.liveconf.model.usage;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.type.InjectedValues;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.PlaceholderSite.Kind;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aot.AotDetector;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.Schedules;
import org.springframework.util.ReflectionUtils;

/**
 * The places in the code of beans that take configuration: {@link PlaceholderSite
 * annotations with a placeholder}, and {@link InjectionSite injection points}. They are
 * found by reflection, without creating a bean. Spring's own classes are passed over:
 * what they read is recorded when they do. Instances do not change once built.
 */
final class BeanSites {

	/**
	 * Start-up fails if a placeholder in one of these is not set.
	 */
	private static final List<String> MAPPINGS = List.of("org.springframework.web.bind.annotation.RequestMapping",
			"org.springframework.messaging.handler.annotation.MessageMapping");

	private final List<PlaceholderSite> placeholders = new ArrayList<>();

	private final List<InjectionSite> injections = new ArrayList<>();

	private BeanSites() {
	}

	/**
	 * Scan the beans that are defined.
	 */
	static BeanSites of(ConfigurableListableBeanFactory beanFactory, PropertiesTypes types) {
		BeanSites sites = new BeanSites();
		for (String name : beanFactory.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.of(beanFactory, name);
			if (type != null && !beanFactory.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))) {
				Method factory = BeanClasses.factoryMethod(beanFactory, name);
				PropertiesType properties = types.ofBean(name);
				boolean autowired = factory == null && (properties == null || !properties.isValueObject())
						&& isAutowired(beanFactory.getMergedBeanDefinition(name));
				scanQuietly(type, () -> {
					sites.addFactory(name, factory);
					sites.addClass(name, type, autowired);
				});
			}
		}
		return sites;
	}

	/**
	 * Scan classes and their {@code @Bean} methods, whether or not they define beans.
	 */
	static BeanSites of(Collection<Class<?>> classes) {
		BeanSites sites = new BeanSites();
		for (Class<?> type : classes) {
			scanQuietly(type, () -> {
				sites.addClass("", type, true);
				ReflectionUtils.doWithMethods(type, (method) -> sites.addFactory("", method), BeanSites::isBeanMethod);
			});
		}
		return sites;
	}

	/**
	 * A class that needs an absent library cannot be a bean that reads anything.
	 */
	static void scanQuietly(Object scanned, Runnable scan) {
		try {
			scan.run();
		}
		catch (IllegalStateException | TypeNotPresentException | LinkageError ex) {
			LogFactory.getLog(BeanSites.class).trace("Cannot scan " + scanned + " for the keys that it reads", ex);
		}
	}

	private static boolean isAutowired(BeanDefinition definition) {
		return !definition.hasConstructorArgumentValues() && (AotDetector.useGeneratedArtifacts()
				|| ((AbstractBeanDefinition) definition).getInstanceSupplier() == null);
	}

	static boolean isBeanMethod(Method method) {
		return ReadableAnnotations.areOn(method) && MergedAnnotations.from(method).isPresent(Bean.class);
	}

	List<PlaceholderSite> placeholders() {
		return this.placeholders;
	}

	List<InjectionSite> injections() {
		return this.injections;
	}

	private void addFactory(String beanName, @Nullable Method factory) {
		if (factory != null && !ApplicationCode.isFramework(factory.getDeclaringClass())) {
			String name = factory.getDeclaringClass().getName() + "." + factory.getName();
			addAnnotations(beanName, name, factory);
			addParameters(beanName, factory, Kind.FACTORY, (parameter) -> name + "(" + parameter + ")");
		}
	}

	private void addClass(String beanName, Class<?> type, boolean autowired) {
		if (ApplicationCode.isFramework(type)) {
			return;
		}
		String owner = type.getName() + ".";
		addAnnotations(beanName, type.getName(), type);
		if (autowired) {
			constructorsOf(type)
				.forEach((constructor) -> addParameters(beanName, constructor, Kind.INSTANCE, owner::concat));
		}
		// A record's fields and accessors only repeat the annotations of its constructor.
		ReflectionUtils.doWithFields(type, (field) -> {
			addAnnotations(beanName, owner + field.getName(), field);
			if (InjectedValues.isInjected(field) && !Modifier.isStatic(field.getModifiers())) {
				addPoint(beanName, owner + field.getName(), Kind.INSTANCE, new TypeDescriptor(field), field.getName());
			}
		}, (field) -> !type.isRecord());
		for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
			if (method.getDeclaringClass() != Object.class && ReadableAnnotations.areOn(method)
					&& !isBeanMethod(method)) {
				addMethod(beanName, owner + method.getName(), method);
			}
		}
	}

	private static List<Constructor<?>> constructorsOf(Class<?> type) {
		List<Constructor<?>> declared = Stream.of(type.getDeclaredConstructors())
			.filter((each) -> !each.isSynthetic())
			.toList();
		Constructor<?> primary = BeanUtils.findPrimaryConstructor(type);
		return declared.stream()
			.filter((each) -> declared.size() == 1 || InjectedValues.isInjected(each) || each.equals(primary))
			.toList();
	}

	private void addMethod(String beanName, String name, Method method) {
		addAnnotations(beanName, name, method);
		for (Scheduled schedule : AnnotatedElementUtils.getMergedRepeatableAnnotations(method, Scheduled.class,
				Schedules.class)) {
			String expression = String.join("\n", schedule.cron(), schedule.zone(), schedule.fixedDelayString(),
					schedule.fixedRateString(), schedule.initialDelayString());
			if (expression.contains("${")) {
				this.placeholders.add(new PlaceholderSite(beanName, name, Kind.ANNOTATION, expression, null, schedule));
			}
		}
		String expression = valueOf(method.getAnnotations());
		if (expression != null && method.getParameterCount() == 1) {
			addValue(beanName, name, Kind.INSTANCE, expression, new TypeDescriptor(new MethodParameter(method, 0)));
		}
		else {
			addParameters(beanName, method, InjectedValues.isInjected(method) ? Kind.INSTANCE : Kind.CALL,
					(parameter) -> name + "(" + parameter + ")");
		}
	}

	private void addParameters(String beanName, Executable executable, Kind kind, UnaryOperator<String> names) {
		for (Parameter parameter : executable.getParameters()) {
			String name = names.apply(parameter.getName());
			addAnnotations(beanName, name, parameter, (kind == Kind.CALL) ? kind : Kind.ANNOTATION);
			if (kind != Kind.CALL || parameter.getAnnotations().length > 0) {
				addPoint(beanName, name, kind, new TypeDescriptor(MethodParameter.forParameter(parameter)),
						parameter.getName());
			}
		}
	}

	private void addPoint(String beanName, String name, Kind kind, TypeDescriptor target, String ownName) {
		String expression = valueOf(target.getAnnotations());
		if (expression != null) {
			addValue(beanName, name, (target.getType() == ObjectProvider.class) ? Kind.CALL : kind, expression, target);
		}
		else if (kind != Kind.CALL) {
			Qualifier qualifier = target.getAnnotation(Qualifier.class);
			this.injections.add(new InjectionSite(beanName, name, target.getResolvableType(),
					(qualifier != null) ? qualifier.value() : ownName));
		}
	}

	private void addValue(String beanName, String name, Kind kind, String expression, TypeDescriptor target) {
		if (expression.contains("${")) {
			this.placeholders.add(new PlaceholderSite(beanName, name, kind, expression, target, null));
		}
	}

	private void addAnnotations(String beanName, String name, AnnotatedElement element) {
		addAnnotations(beanName, name, element, Kind.ANNOTATION);
	}

	private void addAnnotations(String beanName, String name, AnnotatedElement element, Kind kind) {
		for (Annotation annotation : element.getAnnotations()) {
			boolean known = annotation instanceof Value || annotation instanceof Scheduled
					|| annotation instanceof Schedules || annotation instanceof DefaultValue
					|| annotation.annotationType().getName().startsWith("kotlin.");
			String text = known ? "" : annotation.toString();
			if (text.contains("${")) {
				boolean required = MAPPINGS.stream().anyMatch(MergedAnnotations.from(annotation)::isPresent);
				this.placeholders.add(new PlaceholderSite(beanName, name, kind, text,
						required ? TypeDescriptor.valueOf(Object.class) : null, null));
			}
		}
	}

	private static @Nullable String valueOf(Annotation[] annotations) {
		MergedAnnotation<Value> value = MergedAnnotations.from(annotations).get(Value.class);
		return value.isPresent() ? value.getString("value") : null;
	}

}
