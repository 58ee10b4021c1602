package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * The {@code @Value} fields and setters of a properties class.
 */
public final class InjectedValues {

	private static final Set<String> INJECTING = Set.of(Autowired.class.getName(), Value.class.getName(),
			"jakarta.inject.Inject", "jakarta.annotation.Resource");

	private final Map<AccessibleObject, String> expressions = new LinkedHashMap<>();

	private boolean injectionPoints;

	private InjectedValues(Class<?> type) {
		ReflectionUtils.doWithFields(type, this::visit, (field) -> !Modifier.isStatic(field.getModifiers()));
		ReflectionUtils.doWithMethods(type, this::visit, ReflectionUtils.USER_DECLARED_METHODS);
		Arrays.stream(type.getDeclaredConstructors()).forEach(this::visit);
	}

	public static InjectedValues of(Class<?> type) {
		return new InjectedValues(type);
	}

	/**
	 * Return whether the container injects a field, method or constructor.
	 */
	public static boolean isInjected(AnnotatedElement member) {
		return member.getDeclaredAnnotations().length > 0
				&& INJECTING.stream().anyMatch(MergedAnnotations.from(member)::isPresent);
	}

	private void visit(AccessibleObject member) {
		this.injectionPoints |= isInjected(member);
		for (Annotation annotation : member.getDeclaredAnnotations()) {
			if (annotation instanceof Value value && (member instanceof Field
					|| (member instanceof Method method && method.getParameterCount() == 1))) {
				this.expressions.put(member, value.value());
			}
		}
	}

	public boolean hasInjectionPoints() {
		return this.injectionPoints;
	}

	Collection<String> expressions() {
		return this.expressions.values();
	}

	/**
	 * Return the field behind each {@code @Value}, and its expression. A setter's field
	 * is found by its name.
	 */
	public Map<Field, String> fields() {
		Map<Field, String> fields = new LinkedHashMap<>();
		this.expressions.forEach((member, expression) -> {
			Field field = (member instanceof Method setter) ? ReflectionUtils.findField(setter.getDeclaringClass(),
					StringUtils.uncapitalize(setter.getName().replaceFirst("^set", ""))) : (Field) member;
			if (field != null && field.trySetAccessible()) {
				fields.put(field, expression);
			}
		});
		return fields;
	}

}
