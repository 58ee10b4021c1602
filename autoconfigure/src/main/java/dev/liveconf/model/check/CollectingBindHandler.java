package dev.liveconf.model.check;

import java.util.function.BiConsumer;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.Validator;

/**
 * Validates where Boot would, but notes each failure and goes on to the next key.
 */
final class CollectingBindHandler extends AbstractBindHandler {

	private final BindFailures failures;

	private final PropertiesType type;

	private final @Nullable Validator sharedValidator;

	private final BiConsumer<Object, KeyPath> constraints;

	CollectingBindHandler(BindHandler parent, BindFailures failures, PropertiesType type,
			@Nullable Validator sharedValidator, BiConsumer<Object, KeyPath> constraints) {
		super(parent);
		this.failures = failures;
		this.type = type;
		this.sharedValidator = sharedValidator;
		this.constraints = constraints;
	}

	@Override
	public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Exception error) {
		try {
			return super.onFailure(name, target, context, error);
		}
		catch (Exception ex) {
			this.failures.add(name, target, context.getConfigurationProperty(), ex);
			return null;
		}
	}

	@Override
	public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			@Nullable Object result) throws Exception {
		Supplier<?> existing = (context.getDepth() == 0) ? target.getValue() : null;
		Object instance = (result == null && existing != null) ? existing.get() : result;
		if (instance != null) {
			try {
				validate(name, target.getBoxedType().toClass(), instance, context.getDepth() == 0);
			}
			catch (RuntimeException ex) {
				this.failures.addBrokenRule(name.toString(),
						this.failures.redact(Failures.describe(Failures.rootCause(ex))));
			}
		}
		super.onFinish(name, target, context, result);
	}

	private void validate(ConfigurationPropertyName name, Class<?> declared, Object instance, boolean root) {
		if (this.sharedValidator != null && this.sharedValidator.supports(declared)) {
			run(this.sharedValidator, name, instance);
		}
		if (root) {
			this.constraints.accept(instance, this.type.prefix());
			if (instance instanceof Validator self && (this.type.isValueObject() || self.supports(declared))) {
				run(self, name, instance);
			}
		}
	}

	private void run(Validator validator, ConfigurationPropertyName name, Object instance) {
		Errors errors = new UnreadErrors(instance, name.toString());
		validator.validate(instance, errors);
		for (ObjectError error : errors.getAllErrors()) {
			String message = this.failures.redact(
					String.valueOf((error.getDefaultMessage() != null) ? error.getDefaultMessage() : error.getCode()));
			if (error instanceof FieldError field) {
				String key = DataObjectPropertyName.toDashedForm(field.getField());
				this.failures.addViolation(KeyPath.parse(name.isEmpty() ? key : name + "." + key), message, false);
			}
			else {
				this.failures.addBrokenRule(name.toString(), message);
			}
		}
	}

	/**
	 * Lets a validator reject a property that has no getter, as Boot does.
	 */
	private static final class UnreadErrors extends BeanPropertyBindingResult {

		UnreadErrors(Object target, String name) {
			super(target, name);
		}

		@Override
		protected @Nullable Object getActualFieldValue(String field) {
			return getPropertyAccessor().isReadableProperty(field) ? super.getActualFieldValue(field) : null;
		}

	}

}
