package dev.liveconf.model.type;

import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Objects;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;

/**
 * What a Kotlin class's constructor says of its properties: which it needs, and the
 * defaults of the others.
 */
public final class KotlinConstructors {

	private KotlinConstructors() {
	}

	/**
	 * Return whether a parameter is Kotlin's, and neither nullable nor with a default.
	 */
	static boolean isRequired(MethodParameter parameter) {
		return KotlinDetector.isKotlinType(parameter.getDeclaringClass()) && KotlinDetector.isKotlinReflectPresent()
				&& !parameter.isOptional();
	}

	/**
	 * Return a property's default. It exists only as code, so this makes two instances
	 * from different stand-ins for the required values, and takes what they agree on.
	 */
	public static @Nullable String defaultOf(Class<?> owner, BindableProperty property) {
		String one = ValueTexts.ofDefault(property.read(instantiate(owner, "1")));
		return (!property.required()
				&& Objects.equals(one, ValueTexts.ofDefault(property.read(instantiate(owner, "2"))))) ? one : null;
	}

	private static @Nullable Object instantiate(Class<?> type, String standIn) {
		Constructor<?> constructor = BeanUtils.findPrimaryConstructor(type);
		if (constructor == null || AutoCloseable.class.isAssignableFrom(type)) {
			return null;
		}
		try {
			@Nullable Object[] arguments = new Object[constructor.getParameterCount()];
			for (int i = 0; i < arguments.length; i++) {
				MethodParameter parameter = new MethodParameter(constructor, i);
				arguments[i] = isRequired(parameter) ? standInFor(parameter.getParameterType(), standIn) : null;
			}
			return BeanUtils.instantiateClass(constructor, arguments);
		}
		catch (BeanInstantiationException | ConversionException ex) {
			return null;
		}
	}

	private static @Nullable Object standInFor(Class<?> type, String text) {
		boolean first = text.equals("1");
		if (type.isEnum()) {
			Object[] constants = type.getEnumConstants();
			return constants[first ? 0 : constants.length - 1];
		}
		if (type == boolean.class) {
			return first;
		}
		if (type == Map.class) {
			return Map.of();
		}
		if (KotlinDetector.isKotlinType(type)) {
			return instantiate(type, text);
		}
		return (type == Secret.class) ? Secret.of(text)
				: ApplicationConversionService.getSharedInstance().convert(text, type);
	}

}
