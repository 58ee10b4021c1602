package dev.liveconf.model.usage;

import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.values.EffectiveValue;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.TypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * Compares values as their readers get them, so that {@code 60s} is no change from
 * {@code 1m}.
 */
public final class ConvertedValues {

	private ConvertedValues() {
	}

	/**
	 * Converting to another type may open a file, look up a host, or run the
	 * application's code.
	 */
	public static boolean convertsHarmlessly(TypeShape shape) {
		Class<?> type = shape.innermost().raw();
		return shape.kind() != TypeShape.Kind.MAP && (type.isEnum() || type.getName().startsWith("java.time.")
				|| type.getName().startsWith("java.math.") || ClassUtils.isPrimitiveOrWrapper(type)
				|| List.of(String.class, DataSize.class, Charset.class, UUID.class, Pattern.class, URI.class)
					.contains(type));
	}

	static HeldValue.Comparison ofSite(PlaceholderSite site, ConfigurableListableBeanFactory beanFactory) {
		return (id, held, now) -> {
			String before = held.stack().resolve(site.expression()).text();
			String after = now.stack().resolve(site.expression()).text();
			TypeDescriptor target = site.target();
			if (before.equals(after) || target == null
					|| !convertsHarmlessly(TypeShape.of(target.getResolvableType()))) {
				return before.equals(after);
			}
			try {
				TypeConverter converter = beanFactory.getTypeConverter();
				return Objects.deepEquals(converter.convertIfNecessary(before, target.getType(), target),
						converter.convertIfNecessary(after, target.getType(), target));
			}
			catch (TypeMismatchException ex) {
				return false;
			}
		};
	}

	/**
	 * A key that is set now is compared with what the bean holds, which may be a default.
	 */
	static HeldValue.Comparison ofType(PropertiesType type, ConfigurableListableBeanFactory beanFactory) {
		return (id, held, now) -> {
			EffectiveValue value = now.get(id);
			KeyTarget target = (value != null)
					? value.targets().stream().filter((each) -> each.type() == type).findFirst().orElse(null) : null;
			if (value == null || target == null || !convertsHarmlessly(target.shape())) {
				return false;
			}
			try {
				Object bound = now.stack().binder().bind(value.winner().name(), target.asBindable()).orElse(null);
				return bound != null
						&& Objects.deepEquals(bound, read(beanFactory.getSingleton(type.beanName()), target));
			}
			catch (BindException ex) {
				return false;
			}
		};
	}

	private static @Nullable Object read(@Nullable Object bean, KeyTarget target) {
		Object value = bean;
		TypeShape shape = target.type().shape();
		for (KeyPath step : target.path().steps().subList(target.type().prefix().depth(), target.path().depth())) {
			BindableProperty property = shape.properties().get(KeyNames.uniform(step.lastKey()));
			if (property == null || !shape.raw().isInstance(value)
					|| (property.field() != null && !property.field().getDeclaringClass().isInstance(value))) {
				return null;
			}
			value = property.read(value);
			shape = property.shape();
		}
		return value;
	}

}
