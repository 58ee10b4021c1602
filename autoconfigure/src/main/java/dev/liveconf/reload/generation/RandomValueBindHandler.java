package dev.liveconf.reload.generation;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Gives a key whose placeholder is {@code ${random.*}} the value that it was bound to
 * before.
 */
public final class RandomValueBindHandler extends AbstractBindHandler {

	private final Function<ConfigurationPropertyName, @Nullable Object> earlier;

	private final Map<ConfigurationPropertyName, Object> randomValues;

	/**
	 * Create a handler.
	 * @param earlier gives the value that a key must keep, if any
	 * @param randomValues receives what each key with a placeholder is bound to
	 */
	public RandomValueBindHandler(BindHandler parent, Function<ConfigurationPropertyName, @Nullable Object> earlier,
			Map<ConfigurationPropertyName, Object> randomValues) {
		super(parent);
		this.earlier = earlier;
		this.randomValues = randomValues;
	}

	@Override
	public @Nullable Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Object result) {
		ConfigurationProperty property = context.getConfigurationProperty();
		Object value = result;
		if (property != null && property.getValue() instanceof String text && text.contains("${")
				&& property.getName().equals(name)) {
			value = Objects.requireNonNullElse(this.earlier.apply(name), result);
			this.randomValues.put(name, value);
		}
		return super.onSuccess(name, target, context, value);
	}

}
