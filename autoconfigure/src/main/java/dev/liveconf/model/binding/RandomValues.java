package dev.liveconf.model.binding;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.InjectedValues;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.util.ReflectionUtils;

/**
 * What one instance of a type got for its {@code ${random.*}} placeholders: in keys, in
 * {@code @DefaultValue} and in {@code @Value} fields. The next instance gets the same for
 * each expression that has not changed, so that an unrelated edit does not give the
 * application a new id or port.
 * <p>
 * The thread that binds an instance fills it in, and the next transaction reads it.
 */
public final class RandomValues {

	private static final String RANDOM = "${random.";

	/**
	 * The values of keys with a placeholder.
	 */
	private final Map<ConfigurationPropertyName, Object> keys = new ConcurrentHashMap<>();

	private final Map<ConfigurationPropertyName, Object> keptKeys = new HashMap<>();

	private final Map<String, Object> defaults = new HashMap<>();

	private final Map<Field, @Nullable Object> fields = new HashMap<>();

	private volatile @Nullable Object instance;

	/**
	 * Return the values that the type's next instance must keep.
	 */
	public RandomValues keptBy(PropertiesType type, EffectiveValues before, EffectiveValues after) {
		RandomValues kept = new RandomValues();
		this.keys.forEach((name, bound) -> {
			EffectiveValue value = after.get(KeyId.of(name));
			if (value != null && isRandom(value.resolved()) && ConfigDifference.isSame(value, before.get(value.id()))) {
				kept.keys.put(name, bound);
				kept.keptKeys.put(name, bound);
			}
		});
		Predicate<String> stays = (text) -> isRandom(after.stack().resolve(text))
				&& after.stack().resolve(text).text().equals(before.stack().resolve(text).text());
		if (type.expressions().stream().anyMatch(stays)) {
			Object instance = this.instance;
			InjectedValues.of(type.beanClass()).fields().forEach((field, expression) -> {
				if (stays.test(expression) && (instance != null || this.fields.containsKey(field))) {
					kept.fields.put(field,
							(instance != null) ? ReflectionUtils.getField(field, instance) : this.fields.get(field));
				}
			});
			keepDefaults(KeyTarget.root(type), instance, stays, new BeforeAndAfter(before, after), kept);
		}
		return kept;
	}

	private static boolean isRandom(@Nullable ResolvedText resolved) {
		return resolved != null && resolved.varies() && resolved.text().contains(RANDOM);
	}

	private void keepDefaults(KeyTarget owner, @Nullable Object object, Predicate<String> stays, BeforeAndAfter values,
			RandomValues kept) {
		for (BindableProperty property : owner.shape().properties().values()) {
			KeyTarget target = owner.into(property);
			String name = target.path().toString();
			DefaultValue declared = property.annotation(DefaultValue.class);
			boolean set = !values.after().under(KeyId.of(name)).isEmpty();
			Object value = (object != null) ? property.read(object) : this.defaults.get(name);
			if (!property.shape().isValue()) {
				boolean existed = (object != null) ? value != null
						: this.defaults.keySet().stream().anyMatch((key) -> key.startsWith(name + "."));
				if ((set || declared != null) && existed) {
					keepDefaults(target, (object != null) ? value : null, stays, values, kept);
				}
			}
			else if (value != null && declared != null && !set && values.before().under(KeyId.of(name)).isEmpty()
					&& Stream.of(declared.value()).anyMatch(stays)) {
				kept.defaults.put(name, value);
			}
		}
	}

	/**
	 * Return the kept {@code @DefaultValue} values, to go below all other sources.
	 */
	public List<ConfigurationPropertySource> defaults() {
		return this.defaults.isEmpty() ? List.of() : List.of(new MapConfigurationPropertySource(this.defaults));
	}

	/**
	 * Put the kept values back into the {@code @Value} fields of a new instance.
	 */
	public void restoreFields(Object instance) {
		this.fields.forEach((field, value) -> ReflectionUtils.setField(field, instance, value));
	}

	/**
	 * Return a handler that gives keys their kept values, and notes what the others get.
	 */
	public BindHandler handler(BindHandler parent) {
		return new AbstractBindHandler(parent) {

			@Override
			public @Nullable Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
					Object result) {
				ConfigurationProperty property = context.getConfigurationProperty();
				Object value = result;
				if (property != null && property.getValue() instanceof String text && text.contains("${")
						&& property.getName().equals(name)) {
					value = RandomValues.this.keptKeys.getOrDefault(name, result);
					RandomValues.this.keys.putIfAbsent(name, value);
				}
				return super.onSuccess(name, target, context, value);
			}

			@Override
			public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
					@Nullable Object result) throws Exception {
				super.onFinish(name, target, context, result);
				if (context.getDepth() == 0) {
					RandomValues.this.instance = (target.getValue() != null) ? target.getValue().get() : result;
				}
			}

		};
	}

	private record BeforeAndAfter(EffectiveValues before, EffectiveValues after) {
	}

}
