package dev.liveconf.model.check;

import java.util.Optional;
import java.util.Set;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.Constraints;
import dev.liveconf.model.type.PropertiesTypes;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.validation.MessageInterpolatorFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/**
 * Checks Bean Validation constraints. Only loaded when that API is on the class path.
 */
final class BeanValidation {

	private static final String STANDARD = "{jakarta.validation.constraints.";

	private static final Set<String> DEMAND_A_VALUE = Set.of("NotNull", "NotBlank", "NotEmpty");

	private final Validator validator;

	private BeanValidation(Validator validator) {
		this.validator = validator;
	}

	/**
	 * Return a checker, or {@code null} if no provider is on the class path.
	 */
	static @Nullable BeanValidation create(ConfigurableApplicationContext context) {
		LocalValidatorFactoryBean factory = new LocalValidatorFactoryBean();
		factory.setApplicationContext(context);
		boolean hasMessages = context.getBeanFactory()
			.containsSingleton(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME);
		try {
			factory.setMessageInterpolator(new MessageInterpolatorFactory(hasMessages ? context : null).getObject());
			factory.afterPropertiesSet();
			return new BeanValidation(factory.getValidator());
		}
		catch (NoProviderFoundException ex) {
			return null;
		}
	}

	void validate(Object instance, KeyPath key, PropertiesTypes types, BindFailures failures) {
		report(this.validator.validate(instance), key, types, failures);
	}

	/**
	 * Check the constraints of one property, without an instance of its class.
	 */
	void validateValue(Class<?> owner, BindableProperty property, @Nullable Object value, KeyPath key,
			BindFailures failures) {
		boolean wrapped = property.field() != null && property.field().getType() == Optional.class;
		if (this.validator.getConstraintsForClass(owner).getConstraintsForProperty(property.javaName()) != null) {
			report(this.validator.validateValue(owner, property.javaName(),
					wrapped ? Optional.ofNullable(value) : value), key.parent(), failures.types(), failures);
		}
	}

	/**
	 * Return whether validation goes on into a property's value, or into its items.
	 */
	boolean cascades(Class<?> owner, BindableProperty property) {
		PropertyDescriptor descriptor = this.validator.getConstraintsForClass(owner)
			.getConstraintsForProperty(property.javaName());
		return descriptor != null && (descriptor.isCascaded() || descriptor.getConstrainedContainerElementTypes()
			.stream()
			.anyMatch(CascadableDescriptor::isCascaded));
	}

	private static void report(Set<? extends ConstraintViolation<?>> violations, KeyPath key, PropertiesTypes types,
			BindFailures failures) {
		for (ConstraintViolation<?> violation : violations) {
			KeyPath path = key;
			boolean property = false;
			for (Path.Node node : violation.getPropertyPath()) {
				if (node.getIndex() != null) {
					path = path.index(node.getIndex());
				}
				else if (node.getKey() != null) {
					path = path.key(node.getKey().toString());
				}
				property = node.getKind() != ElementKind.BEAN;
				path = (node.getKind() == ElementKind.PROPERTY) ? path.key(keyOf(node.getName(), path, types)) : path;
			}
			String constraint = violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
			String rule = violation.getMessageTemplate().startsWith(STANDARD)
					? Constraints.describe(violation.getConstraintDescriptor().getAnnotation()) : null;
			boolean required = rule != null && DEMAND_A_VALUE.contains(constraint);
			rule = (rule != null) ? rule : failures.redact(violation.getMessage());
			// A constraint on a method such as isRangeValid() is about its whole object.
			if (!property || (types.targets(path.toString()).isEmpty() && constraint.startsWith("Assert"))) {
				failures.addBrokenRule((property ? path.parent() : path).toString(),
						failures.redact(violation.getMessage()));
			}
			else {
				failures.addViolation(path, rule, required);
			}
		}
	}

	private static String keyOf(String javaName, KeyPath owner, PropertiesTypes types) {
		return types.targets(owner.toString())
			.stream()
			.flatMap((target) -> target.shape().properties().values().stream())
			.filter((property) -> property.javaName().equals(javaName))
			.map(BindableProperty::name)
			.findFirst()
			.orElseGet(() -> DataObjectPropertyName.toDashedForm(javaName));
	}

}
