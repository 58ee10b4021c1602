package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanExpressionContext;
import org.springframework.beans.factory.config.BeanExpressionResolver;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;

/**
 * The {@code @Value} fields and setters of a properties class, which a rebuilt instance
 * takes from the new configuration as a new bean would.
 */
public final class InjectedValues {

	private static final ClassValue<InjectedValues> cache = new ClassValue<>() {

		@Override
		protected InjectedValues computeValue(Class<?> type) {
			return new InjectedValues(type);
		}

	};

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
		return cache.get(type);
	}

	private void visit(AccessibleObject member) {
		for (Annotation annotation : member.getDeclaredAnnotations()) {
			this.injectionPoints |= INJECTING.contains(annotation.annotationType().getName());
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

	public void inject(Object instance, UnaryOperator<String> placeholders,
			ConfigurableListableBeanFactory beanFactory) {
		this.expressions.forEach((member, expression) -> {
			String text = placeholders.apply(expression);
			// The copy has the value that start-up generated.
			if (text.contains("${random.")) {
				return;
			}
			BeanExpressionResolver resolver = beanFactory.getBeanExpressionResolver();
			Object value = (resolver != null) ? resolver.evaluate(text, new BeanExpressionContext(beanFactory, null))
					: text;
			TypeConverter converter = beanFactory.getTypeConverter();
			member.setAccessible(true);
			if (member instanceof Field field) {
				ReflectionUtils.setField(field, instance, converter.convertIfNecessary(value, field.getType(), field));
			}
			else if (member instanceof Method setter) {
				MethodParameter parameter = new MethodParameter(setter, 0);
				ReflectionUtils.invokeMethod(setter, instance,
						converter.convertIfNecessary(value, parameter.getParameterType(), parameter));
			}
		});
	}

}
