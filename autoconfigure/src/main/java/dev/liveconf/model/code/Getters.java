package dev.liveconf.model.code;

import java.lang.reflect.Method;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.PropertiesType;

import org.springframework.util.ClassUtils;

/**
 * Tells from a method's byte code which keys of a properties type its result depends on.
 */
public final class Getters {

	private Getters() {
	}

	/**
	 * Return what those keys are under. That is one property for a method that only
	 * returns its field. Any other method may use the whole type.
	 */
	public static KeyId prefixOf(PropertiesType type, Method method) {
		MethodCode code = MethodCode.of(ClassUtils.getMostSpecificMethod(method, type.beanClass()));
		// An injected field has its value from a key of any name.
		if (code == null || !type.expressions().isEmpty() || !code.calls().isEmpty() || code.fieldReads().size() != 1) {
			return KeyId.ROOT;
		}
		String field = code.fieldReads().get(0).name();
		for (BindableProperty property : type.shape().properties().values()) {

			if (property.javaName().equals(field)) {
				return KeyId.of(type.prefix().key(property.name()));
			}
		}
		return KeyId.ROOT;
	}

}
