package dev.liveconf.show;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.Constraints;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.KotlinConstructors;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.type.ValueTexts;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.KotlinDetector;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.StringUtils;

/**
 * A key that a properties type takes, whether or not it is set.
 *
 * @param target the key and its type
 * @param chain the properties that lead to it from the type
 */
public record PropertyOption(KeyTarget target, List<BindableProperty> chain) {

	/**
	 * Return a type's keys in the order of its source code. A list or a map is one key.
	 */
	public static List<PropertyOption> of(PropertiesType type) {
		List<PropertyOption> options = new ArrayList<>();
		collect(new PropertyOption(KeyTarget.root(type), List.of()), options);
		return options;
	}

	/**
	 * Return the keys of the application's own types.
	 */
	public static List<PropertyOption> ofApplication(PropertiesTypes types) {
		Map<KeyId, PropertyOption> options = new LinkedHashMap<>();
		types.stream()
			.filter(PropertiesType::isApplicationType)
			.sorted(Comparator.comparing(PropertiesType::prefixId))
			.flatMap((type) -> of(type).stream())
			.forEach((option) -> options.putIfAbsent(option.id(), option));
		return List.copyOf(options.values());
	}

	private static void collect(PropertyOption parent, List<PropertyOption> options) {
		for (BindableProperty property : parent.target.shape().properties().values()) {
			PropertyOption option = new PropertyOption(parent.target.into(property),
					Stream.concat(parent.chain.stream(), Stream.of(property)).toList());
			Class<?> type = property.shape().raw();
			if (property.shape().isValue()) {
				options.add(option);
			}
			else if (type != parent.target.type().beanClass()
					&& parent.chain.stream().noneMatch((outer) -> outer.shape().raw() == type)) {
				collect(option, options);
			}
		}
	}

	public String name() {
		return this.target.path().toString();
	}

	public KeyId id() {
		return KeyId.of(name());
	}

	public BindableProperty property() {
		return this.chain.get(this.chain.size() - 1);
	}

	public List<String> constraints() {
		TypeShape sealed = this.target.chooses();
		List<String> subtypes = this.target.subtypes();
		return Stream
			.concat(Stream.of((sealed != null) ? "one of " + String.join(", ", sealed.subtypes().keySet()) : null,
					subtypes.isEmpty() ? null : "only for the type " + String.join(" or ", subtypes),
					isDemandedByLanguage() ? "is required" : null),
					property().annotations().stream().map(Constraints::describe))
			.filter(Objects::nonNull)
			.distinct()
			.toList();
	}

	private boolean isDemandedByLanguage() {
		return property().required() && declaredDefault() == null;
	}

	/**
	 * Return whether the type is invalid unless this key is set.
	 */
	public boolean isRequired() {
		String defaultValue = defaultValue();
		boolean zero = property().shape().raw().isPrimitive()
				&& (defaultValue == null || defaultValue.matches("0(\\.0)?"));
		return hasOwner() && (isDemandedByLanguage()
				|| property().annotations().stream().anyMatch((annotation) -> switch (Constraints.nameOf(annotation)) {
					case "NotNull", "NotBlank", "NotEmpty" -> !StringUtils.hasLength(defaultValue) && !zero;
					case "Min" -> zero && AnnotationUtils.getValue(annotation) instanceof Long least && least > 0;
					case "Positive" -> zero;
					default -> false;
				}));
	}

	/**
	 * Return whether the object with this key exists, or must, when none of its keys is
	 * set.
	 */
	public boolean hasOwner() {
		return this.target.abstractOwner() == null && this.chain.subList(0, this.chain.size() - 1)
			.stream()
			.allMatch((outer) -> outer.annotation(DefaultValue.class) != null || outer.field() == null
					|| !outer.field().getDeclaringClass().isRecord()
					|| outer.annotations().stream().map(Constraints::nameOf).anyMatch("NotNull"::equals));
	}

	/**
	 * Return the value that an instance has for this key because nothing set it.
	 */
	public @Nullable String defaultIn(Object instance) {
		Object owner = instance;
		for (BindableProperty property : this.chain.subList(0, this.chain.size() - 1)) {
			owner = property.read(owner);
		}
		Object value = property().read(owner);
		String declared = declaredDefault();
		return (value != null && declared != null && !declared.contains("${")) ? declared : ValueTexts.ofDefault(value);
	}

	/**
	 * Return the default that the type's source code gives this key.
	 */
	public @Nullable String defaultValue() {
		String declared = declaredDefault();
		Field field = property().field();
		if (declared != null || field == null || field.getDeclaringClass().isRecord()) {
			return declared;
		}
		Class<?> owner = (this.chain.size() > 1) ? this.chain.get(this.chain.size() - 2).shape().raw()
				: this.target.type().beanClass();
		owner = Modifier.isAbstract(owner.getModifiers()) ? field.getDeclaringClass() : owner;
		if (KotlinDetector.isKotlinType(owner) && KotlinDetector.isKotlinReflectPresent()) {
			return KotlinConstructors.defaultOf(owner, property());
		}
		try {
			return AutoCloseable.class.isAssignableFrom(owner) ? null
					: ValueTexts.ofDefault(property().read(BeanUtils.instantiateClass(owner)));
		}
		catch (BeanInstantiationException ex) {
			return null;
		}
	}

	private @Nullable String declaredDefault() {
		DefaultValue declared = property().annotation(DefaultValue.class);
		return (declared != null && declared.value().length > 0) ? String.join(",", declared.value()) : null;
	}

}
