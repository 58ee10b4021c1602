package dev.liveconf.model.check;

import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.values.EffectiveValue;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.KotlinDetector;

/**
 * Checks a type's values against their types and constraints, one by one. It calls none
 * of the type's code, so it cannot see a rule across several keys.
 */
final class ValueChecks {

	private final PropertiesType type;

	private final ProblemCollector problems;

	private final Binder binder;

	private final @Nullable BeanValidation validation;

	ValueChecks(PropertiesType type, ProblemCollector problems, Binder binder, @Nullable BeanValidation validation) {
		this.type = type;
		this.problems = problems;
		this.binder = binder;
		this.validation = validation;
	}

	void checkAll() {
		checkConversions();
		if (this.validation != null) {
			checkConstraints(this.type.prefix(), this.type.shape(), this.type.isValueObject(), this.validation);
		}
		for (EffectiveValue value : under(this.type.prefix())) {
			if (!this.type.annotation().ignoreUnknownFields() && value.targets().isEmpty()
					&& !value.winner().isVariable()) {
				new BindFailures(this.problems).addUnknown(value);
			}
		}
	}

	void checkConversions() {
		if (this.type.annotation().ignoreInvalidFields()) {
			return;
		}
		for (EffectiveValue value : under(this.type.prefix())) {
			for (KeyTarget target : value.targets()) {
				TypeShape shape = (target.shape().kind() == TypeShape.Kind.LIST) ? target.shape().element()
						: target.shape();
				TypeShape sealed = (target.type() == this.type) ? target.chooses() : null;
				if (sealed != null && Subtypes.named(sealed.subtypes(), value.text()) == null) {
					new BindFailures(this.problems).addUnknownSubtype(target.path().parent(),
							sealed.subtypes().keySet());
				}
				if (target.type() == this.type && shape.kind() == TypeShape.Kind.VALUE) {
					convert(this.binder, value.winner().name(), target.asBindable(), this.problems);
				}
			}
		}
	}

	static void convert(Binder binder, ConfigurationPropertyName name, Bindable<?> target, ProblemCollector problems) {
		try {
			binder.bind(name, target);
		}
		catch (BindException ex) {
			new BindFailures(problems).add(ex);
		}
	}

	/**
	 * Check the constraints of an object that exists.
	 * @param constructed whether it takes all its values in its constructor, so that one
	 * which is not set is known to be null
	 */
	private void checkConstraints(KeyPath path, TypeShape owner, boolean constructed, BeanValidation validation) {
		for (BindableProperty property : owner.properties().values()) {
			KeyPath key = path.key(property.name());
			TypeShape shape = property.shape();
			if (under(key).isEmpty()) {
				if (constructed && property.annotation(DefaultValue.class) == null && !shape.raw().isPrimitive()
						&& !KotlinDetector.isKotlinType(owner.raw())) {
					validation.validateValue(owner.raw(), property, null, key, new BindFailures(this.problems));
				}
			}
			else if (shape.innermost().kind() == TypeShape.Kind.VALUE) {
				Object value = bindQuietly(key, property);
				if (value != null) {
					validation.validateValue(owner.raw(), property, value, key, new BindFailures(this.problems));
				}
			}
			else if (validation.cascades(owner.raw(), property)) {
				checkNested(key, shape, validation);
			}
		}
	}

	private void checkNested(KeyPath path, TypeShape shape, BeanValidation validation) {
		if (shape.isSealed()) {
			TypeShape subtype = this.problems.values().subtypeAt(path, shape);
			if (subtype != null) {
				checkNested(path, subtype, validation);
			}
		}
		else if (shape.kind() == TypeShape.Kind.OBJECT) {
			checkConstraints(path, shape, shape.raw().isRecord(), validation);
		}
		else if (shape.kind() == TypeShape.Kind.LIST || shape.kind() == TypeShape.Kind.MAP) {
			Map<String, KeyPath> children = new LinkedHashMap<>();
			for (EffectiveValue value : under(path)) {
				value.targets()
					.stream()
					.filter((target) -> target.type() == this.type && target.path().depth() > path.depth())
					.map((target) -> target.path().steps().get(path.depth()))
					.forEach((child) -> children.putIfAbsent(child.toString(), child));
			}
			children.values().forEach((child) -> checkNested(child, shape.element(), validation));
		}
	}

	/**
	 * Return a property's value, or {@code null} if it has none. One that does not
	 * convert has been reported.
	 */
	private @Nullable Object bindQuietly(KeyPath key, BindableProperty property) {
		try {
			Bindable<Object> target = Bindable.of(property.shape().type())
				.withAnnotations(property.annotations().toArray(new Annotation[0]));
			return this.binder.bind(KeyNames.parse(key.toString()), target).orElse(null);
		}
		catch (BindException ex) {
			return null;
		}
	}

	private List<EffectiveValue> under(KeyPath path) {
		return this.problems.values().under(KeyId.of(path));
	}

}
