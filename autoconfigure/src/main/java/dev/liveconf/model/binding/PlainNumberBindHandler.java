package dev.liveconf.model.binding;

import java.math.BigDecimal;
import java.util.Map;

import dev.liveconf.core.text.WrittenNumber;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.convert.ConversionException;

/**
 * Keeps a {@link WrittenNumber} out of bound objects, and lets a type that cannot use its
 * text have the plain number.
 */
final class PlainNumberBindHandler extends AbstractBindHandler {

	PlainNumberBindHandler(BindHandler parent) {
		super(parent);
	}

	@Override
	public @Nullable Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Object result) {
		Object bound = result;
		if (result instanceof WrittenNumber number) {
			bound = (target.getType().toClass() == BigDecimal.class) ? new BigDecimal(number.toString())
					: WrittenNumber.plain(number);
		}
		return super.onSuccess(name, target, context, bound);
	}

	@Override
	public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Exception error) throws Exception {
		ConfigurationProperty property = context.getConfigurationProperty();
		if (error instanceof ConversionException && property != null && property.getName().equals(name)
				&& property.getValue() instanceof WrittenNumber number) {
			try {
				Binder plain = new Binder(
						new MapConfigurationPropertySource(Map.of("value", WrittenNumber.plain(number))));
				return super.onSuccess(name, target, context, plain.bind("value", target).get());
			}
			catch (BindException ex) {
				error.addSuppressed(ex);
			}
		}
		return super.onFailure(name, target, context, error);
	}

}
