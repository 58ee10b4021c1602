package dev.liveconf.model.usage;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.code.KeyConstants;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Profile;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * The keys that the application's code declares, also where a condition or a profile is
 * off. Finding them scans the class path, so it waits until something else cannot tell.
 */
final class DeclaredKeys {

	private final Set<KeyId> named = new HashSet<>();

	private final List<PropertiesTypes> types = new ArrayList<>();

	private final Map<KeyId, List<KeyReader>> conditions = new HashMap<>();

	private final Set<String> profiles = new TreeSet<>();

	private final List<KeyReader> withProfile = new ArrayList<>();

	private final HeldValue held;

	DeclaredKeys(Set<Class<?>> classes, Supplier<EffectiveValues> firstValues) {
		this.held = HeldValue.of("is evaluated only at start-up", firstValues);
		BeanSites.of(classes).placeholders().forEach((site) -> this.named.addAll(idsIn(site.expression())));
		for (Class<?> type : classes) {
			this.named.addAll(KeyConstants.namedBy(type));
			BeanSites.scanQuietly(type, () -> {
				add(type.getName(), type, type, null);
				ReflectionUtils.doWithMethods(type, (method) -> add(type.getName() + "." + method.getName(), method,
						method.getReturnType(), method), BeanSites::isBeanMethod);
			});
		}
	}

	private static List<KeyId> idsIn(String expression) {
		return PlaceholderSite.keysIn(expression).map(KeyId::of).toList();
	}

	private void add(String name, AnnotatedElement element, Class<?> beanClass, @Nullable Method factory) {
		MergedAnnotations annotations = MergedAnnotations.from(element);
		if (annotations.isPresent(ConfigurationProperties.class)) {
			PropertiesTypes declared = PropertiesTypes.of(beanClass, factory);
			this.types.add(declared);
			declared.forEach((type) -> type.expressions().forEach((text) -> this.named.addAll(idsIn(text))));
		}
		KeyReader reader = KeyReader.holding("the condition of " + name, KeyReader.Route.CONDITION, null, this.held);
		Stream
			.concat(annotations.stream(ConditionalOnProperty.class),
					annotations.stream(ConditionalOnBooleanProperty.class))
			.forEach((condition) -> idsOf(condition)
				.forEach((id) -> addCondition(id, reader.withHeld(this.held.comparedBy((key, before,
						now) -> matches(condition, before.get(key)) == matches(condition, now.get(key)))))));
		annotations.stream(ConditionalOnExpression.class)
			.forEach((condition) -> idsIn(condition.getString("value")).forEach((id) -> addCondition(id, reader)));
		annotations.stream(Profile.class).forEach((profile) -> {
			this.withProfile.add(reader);
			Collections.addAll(this.profiles, profile.getStringArray("value"));
		});
	}

	private void addCondition(KeyId id, KeyReader reader) {
		this.conditions.computeIfAbsent(id, (absent) -> new ArrayList<>()).add(reader);
	}

	private static boolean matches(MergedAnnotation<?> condition, @Nullable EffectiveValue value) {
		String wanted = condition.getValue("havingValue").orElse("").toString();
		if (value == null) {
			return condition.getBoolean("matchIfMissing");
		}
		return wanted.isEmpty() ? !value.text().equalsIgnoreCase("false") : value.text().equalsIgnoreCase(wanted);
	}

	private static Stream<KeyId> idsOf(MergedAnnotation<?> condition) {
		return Stream.concat(Stream.of(condition.getStringArray("value")), Stream.of(condition.getStringArray("name")))
			.map((name) -> KeyId.of(condition.getString("prefix") + "." + name));
	}

	boolean contains(EffectiveValue value) {
		return value.isReadBy(this.named) || this.conditions.containsKey(value.id())
				|| this.types.stream().anyMatch((type) -> !type.targets(value.winner().name(), value.id()).isEmpty());
	}

	/**
	 * Return the conditions on a key.
	 */
	List<KeyReader> conditionsOn(KeyId id) {
		return id.isUnder(BootKeys.PROFILES) ? this.withProfile : this.conditions.getOrDefault(id, List.of());
	}

	/**
	 * Return the expressions of the {@code @Profile} annotations.
	 */
	Set<String> profiles() {
		return this.profiles;
	}

}
