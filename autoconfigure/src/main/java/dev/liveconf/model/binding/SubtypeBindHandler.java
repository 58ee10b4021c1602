package dev.liveconf.model.binding;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Bindable.BindRestriction;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * Binds a sealed type as the subtype that its {@code type} key names. A single value in
 * its place is left to the application's converter.
 */
final class SubtypeBindHandler extends AbstractBindHandler {

	/**
	 * No source has a key under this name.
	 */
	private static final String NOWHERE = "liveconf.never-set";

	private final Set<ConfigurationPropertyName> chosen = new HashSet<>();

	SubtypeBindHandler(BindHandler parent) {
		super(parent);
	}

	@Override
	public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
		Map<String, Class<?>> subtypes = (context.getDepth() > 0) ? Subtypes.of(target.getType().toClass()) : Map.of();
		return super.onStart(name,
				(!subtypes.isEmpty() && isTable(name, context)) ? choose(name, target, subtypes, context) : target,
				context);
	}

	private static boolean isTable(ConfigurationPropertyName name, BindContext context) {
		for (ConfigurationPropertySource source : context.getSources()) {
			if (source.getConfigurationProperty(name) != null) {
				return false;
			}
			if (source.containsDescendantOf(name) == ConfigurationPropertyState.PRESENT) {
				return true;
			}
		}
		return false;
	}

	@SuppressWarnings("unchecked")
	private <T> Bindable<T> choose(ConfigurationPropertyName name, Bindable<T> target, Map<String, Class<?>> subtypes,
			BindContext context) {
		ConfigurationPropertyName key = name.append(Subtypes.KEY);
		String text = hasValue(key, context) ? context.getBinder().bind(key, Bindable.of(String.class)).orElse(null)
				: null;
		Class<?> subtype = (text != null) ? Subtypes.named(subtypes, text) : null;
		T existing = (target.getValue() != null) ? target.getValue().get() : null;
		if (text == null || subtype == null) {
			// Boot binds into the default that a JavaBean has.
			if (existing != null
					&& (text == null || shapeOf(ResolvableType.forInstance(existing)).containsKey(Subtypes.KEY))) {
				return target;
			}
			throw new UnknownSubtypeException(key, subtypes.keySet());
		}
		this.chosen.add(name);
		// This tells a check for unknown keys that the key has been taken.
		super.onSuccess(key, Bindable.of(String.class), context, text);
		ResolvableType type = Subtypes.resolve(target.getType(), subtype);
		T kept = (existing != null && existing.getClass() == subtype && !subtype.isRecord()) ? existing : null;
		if (shapeOf(type).values().stream().noneMatch((property) -> isSet(name.append(property.name()), context))) {
			Object instance = (kept != null) ? kept : create(type, context);
			return (Bindable<T>) Bindable.of(target.getType())
				.withSuppliedValue(() -> new TypeKeyAlone(instance))
				.withBindRestrictions(BindRestriction.NO_DIRECT_PROPERTY);
		}
		Bindable<T> replacement = Bindable.<T>of(type)
			.withAnnotations(target.getAnnotations())
			.withBindRestrictions(BindRestriction.NO_DIRECT_PROPERTY);
		return (kept != null) ? replacement.withExistingValue(kept) : replacement;
	}

	private static Map<String, BindableProperty> shapeOf(ResolvableType type) {
		return TypeShape.of(type).properties();
	}

	private static boolean hasValue(ConfigurationPropertyName name, BindContext context) {
		return sources(context).anyMatch((source) -> source.getConfigurationProperty(name) != null);
	}

	private static boolean isSet(ConfigurationPropertyName name, BindContext context) {
		return hasValue(name, context) || sources(context)
			.anyMatch((source) -> source.containsDescendantOf(name) == ConfigurationPropertyState.PRESENT);
	}

	private static Stream<ConfigurationPropertySource> sources(BindContext context) {
		return StreamSupport.stream(context.getSources().spliterator(), false);
	}

	private static Object create(ResolvableType type, BindContext context) {
		Field singleton = KotlinDetector.isKotlinType(type.toClass())
				? ReflectionUtils.findField(type.toClass(), "INSTANCE", type.toClass()) : null;
		return (singleton != null && singleton.trySetAccessible())
				? Objects.requireNonNull(ReflectionUtils.getField(singleton, null))
				: context.getBinder().bindOrCreate(NOWHERE, Bindable.of(type));
	}

	@Override
	public @Nullable Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Object result) {
		return super.onSuccess(name, target, context, (result instanceof TypeKeyAlone alone) ? alone.instance : result);
	}

	@Override
	public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			@Nullable Object result) throws Exception {
		Assert.state(!this.chosen.remove(name) || result != null,
				() -> "none of its keys could be bound to " + target.getType().toClass().getSimpleName()
						+ ", and Boot binds a class inside itself only through a list or a map");
		super.onFinish(name, target, context, result);
	}

	/**
	 * Stands in for a subtype that has no key set. The binder gives nothing for an object
	 * unless it has bound one of its properties.
	 */
	static final class TypeKeyAlone {

		private final Object instance;

		TypeKeyAlone(Object instance) {
			this.instance = instance;
		}

		void setType(String type) {
		}

	}

}
