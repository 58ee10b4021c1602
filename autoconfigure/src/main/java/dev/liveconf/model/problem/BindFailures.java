package dev.liveconf.model.problem;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.binding.UnknownSubtypeException;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConverterNotFoundException;
import org.springframework.util.CollectionUtils;

/**
 * Turns what Boot's binder and the validators throw into problems, each at the value that
 * has caused it and in words that say what it needs.
 */
public final class BindFailures {

	private static final Pattern PREDICATE = Pattern.compile("(must|may|needs|should|cannot|is|has|does) .*",
			Pattern.DOTALL);

	private final ProblemCollector problems;

	public BindFailures(ProblemCollector problems) {
		this.problems = problems;
	}

	public PropertiesTypes types() {
		return this.problems.values().stack().types();
	}

	public void add(BindException failure) {
		add(failure.getName(), failure.getTarget(), failure.getProperty(), failure);
	}

	public void add(ConfigurationPropertyName name, Bindable<?> target, @Nullable ConfigurationProperty property,
			Exception failure) {
		KeyId id = KeyId.of(name);
		Throwable cause = (failure instanceof BindException) ? failure.getCause() : failure;
		EffectiveValue value = (property != null) ? valueAt(KeyId.of(property.getName())) : null;
		if (cause instanceof UnboundConfigurationPropertiesException unbound) {
			unbound.getUnboundProperties().forEach((left) -> addUnbound(left, id, target));
		}
		else if (cause instanceof UnknownSubtypeException unknown) {
			addUnknownSubtype(KeyPath.parse(name.toString()), unknown.choices());
		}
		else if (property != null && property.getName().equals(name)) {
			addConversion(name, value, target, failure);
		}
		else if (cause instanceof ConverterNotFoundException && valueAt(id) != null) {
			addConversion(name, valueAt(id), target, failure);
		}
		else if (value != null && !(cause instanceof BeanInstantiationException || cause instanceof ConversionException)
				&& name.isParentOf(value.winner().name())) {
			addRefusedBySetter(value, failure);
		}
		else if (cause instanceof ConversionFailedException conversion
				&& Map.class.isAssignableFrom(target.getType().toClass())) {
			addBadMapKey(id, target, String.valueOf(conversion.getValue()));
		}
		else if (!addMissing(name, target)) {
			addBrokenRule(name.toString(), this.problems.reason(failure));
		}
		// The parent gets nothing for this name, and must not be blamed for that.
		this.problems.markUnusable(id);
	}

	/**
	 * Add the properties that a Kotlin constructor needs, and nothing sets.
	 * @return whether there are any
	 */
	private boolean addMissing(ConfigurationPropertyName name, Bindable<?> target) {
		KeyPath owner = name.isEmpty() ? KeyPath.ROOT : KeyPath.parse(name.toString());
		TypeShape declared = TypeShape.of(target.getType());
		TypeShape shape = Objects.requireNonNullElse(this.problems.values().subtypeAt(owner, declared), declared);
		List<KeyPath> missing = shape.properties()
			.values()
			.stream()
			.filter((property) -> property.required() && property.annotation(DefaultValue.class) == null)
			.map((property) -> owner.key(property.name()))
			.filter((key) -> this.problems.values().under(KeyId.of(key)).isEmpty())
			.toList();
		missing.forEach((key) -> addViolation(key, "is required", true));
		return !missing.isEmpty();
	}

	private void addConversion(ConfigurationPropertyName name, @Nullable EffectiveValue value, Bindable<?> target,
			Exception failure) {
		Class<?> type = target.getType().toClass();
		if (value == null) {
			this.problems.addError(null, name.toString(), name + " needs " + Expectations.of(target.getType(), ""),
					null);
			return;
		}
		if (!this.problems.markUnusable(value.id())) {
			return;
		}
		boolean noConverter = Failures.rootCause(failure) instanceof ConverterNotFoundException;
		boolean familiar = Expectations.isFamiliar(type);
		String needed = (noConverter && !familiar) ? "a table of keys"
				: Expectations.of(target.getType(), value.text());
		String hint = this.problems.provenance(value);
		if (!value.isSecret() && type.isEnum()) {
			hint = Spelling.near(value.text(), Expectations.choices(type))
				.stream()
				.findFirst()
				.map((choice) -> "Did you mean " + choice + "?")
				.orElse(hint);
		}
		else if (!value.isSecret() && !familiar && !noConverter) {
			hint = this.problems.reason(failure);
		}
		this.problems.add(Severity.ERROR, value, "needs " + needed + this.problems.butIs(value), hint);
	}

	/**
	 * Add a sealed object whose {@code type} key is missing, or names no subtype.
	 */
	public void addUnknownSubtype(KeyPath owner, Collection<String> choices) {
		KeyPath key = owner.key(Subtypes.KEY);
		EffectiveValue value = valueAt(KeyId.of(key));
		String needs = "needs one of " + String.join(", ", choices);
		if (value == null) {
			addViolation(key, needs, false);
		}
		else if (this.problems.markUnusable(value.id())) {
			this.problems.add(Severity.ERROR, value, needs + this.problems.butIs(value), value.isSecret() ? null
					: Spelling.hint(CollectionUtils.firstElement(Spelling.near(value.text(), choices))));
		}
	}

	private void addRefusedBySetter(EffectiveValue value, Exception failure) {
		if (this.problems.markUnusable(value.id())) {
			this.problems.add(Severity.ERROR, value,
					value.isSecret() ? "is invalid" : "is invalid: " + this.problems.reason(failure), null);
		}
	}

	private void addBadMapKey(KeyId id, Bindable<?> target, String key) {
		String needed = "has a key that is not " + Expectations.of(target.getType().asMap().getGeneric(0), key);
		List<EffectiveValue> entries = this.problems.values().under(id);
		List<EffectiveValue> exact = entries.stream().filter((entry) -> entry.name().contains(key)).toList();
		(exact.isEmpty() ? entries : exact).stream()
			.limit(1)
			.forEach((entry) -> this.problems.add(Severity.ERROR, entry, needed, null));
	}

	private void addUnbound(ConfigurationProperty property, KeyId ownerId, Bindable<?> target) {
		boolean list = target.getType().isArray() || Collection.class.isAssignableFrom(target.getType().toClass());
		EffectiveValue value = valueAt(KeyId.of(property.getName()));
		// After a failure the binder stops short of keys that are fine.
		if (this.problems.hasUnusableUnder(ownerId) && (list || value == null || !value.targets().isEmpty())) {
			return;
		}
		if (value == null) {
			this.problems.addError(ConfigOrigin.inFile(property.getOrigin()), property.getName().toString(),
					property.getName() + " is not a known key", null);
		}
		else if (list && !value.targets().isEmpty()) {
			this.problems.add(Severity.ERROR, value, "comes after a gap in its list",
					"Number the items from 0, all in one source.");
		}
		else {
			addUnknown(value);
		}
	}

	/**
	 * Add a key that a type refuses because it does not know it.
	 */
	public void addUnknown(EffectiveValue value) {
		this.problems.markUnusable(value.id());
		this.problems.addForAnyKey(Severity.ERROR, value, "is not a known key",
				Spelling.hint(KnownKeys.correctWithinType(value, types())));
	}

	/**
	 * Add a constraint that a property does not meet.
	 * @param key the property
	 * @param rule what it must be, such as {@code must be at least 1}
	 * @param required whether the rule only demands a value
	 */
	public void addViolation(KeyPath key, String rule, boolean required) {
		KeyId id = KeyId.of(key);
		if (this.problems.hasUnusableUnder(id)) {
			return;
		}
		boolean predicate = PREDICATE.matcher(rule).matches();
		String wording = predicate ? rule : "is invalid: " + rule;
		EffectiveValue value = valueAt(id);
		List<EffectiveValue> parts = this.problems.values().inBindingOrder(id);
		// The items of a list may all be in one value.
		if (value == null && parts.isEmpty() && key.endsInIndex()) {
			value = valueAt(KeyId.of(key.parent()));
		}
		if (value != null) {
			this.problems.add(Severity.ERROR, value, wording + (predicate ? this.problems.butIs(value) : ""),
					this.problems.provenance(value));
		}
		else if (!parts.isEmpty()) {
			this.problems.addError(parts.get(0).winner().origin(), key.toString(), key + " " + wording, null);
		}
		else if (!this.problems.mayBeUnread(key)) {
			String message = key + " " + (required ? "is required" : wording);
			String ending = (predicate || required) ? ", but is not set" : "";
			this.problems.addError(originOf(key.parent().toString()), key.toString(), message + ending,
					"Set it in a config file, or as the environment variable "
							+ this.problems.values().stack().variableFor(key.toString()) + ".");
		}
	}

	/**
	 * Add a rule that several properties of an object break together.
	 */
	public void addBrokenRule(String name, String reason) {
		if (!this.problems.isIncomplete() && !this.problems.hasUnusableUnder(KeyId.of(name))) {
			this.problems.addError(originOf(name), name.isEmpty() ? null : name,
					(name.isEmpty() ? "the configuration" : name) + " is invalid: " + reason, null);
		}
	}

	/**
	 * Return where the first key of an object is, preferring one that was edited, and a
	 * file.
	 */
	private @Nullable ConfigOrigin originOf(String name) {
		List<ConfigOrigin> origins = this.problems.values()
			.inBindingOrder(KeyId.of(name))
			.stream()
			.sorted(Comparator.comparing(
					(EffectiveValue value) -> ConfigDifference.isSame(value, this.problems.running().get(value.id()))))
			.limit(100)
			.map((value) -> value.winner().origin())
			.toList();
		return origins.stream()
			.filter((origin) -> origin.line() > 0)
			.findFirst()
			.or(() -> origins.stream().findFirst())
			.orElse(null);
	}

	private @Nullable EffectiveValue valueAt(KeyId id) {
		EffectiveValue value = this.problems.values().get(id);
		if (value != null) {
			return value;
		}
		return this.problems.values().get(id.canonical());
	}

	public String redact(String text) {
		return this.problems.redact(text);
	}

}
