package dev.liveconf.model.usage;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValue;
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

	private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");

	private static final Pattern PROFILE = Pattern.compile("[^\\s&|!()]+");

	private final Set<String> named = new HashSet<>();

	private final List<PropertiesTypes> types = new ArrayList<>();

	private final Map<String, Set<String>> conditions = new HashMap<>();

	private final Set<String> profiles = new TreeSet<>();

	private final Set<String> withProfile = new TreeSet<>();

	DeclaredKeys(Set<Class<?>> classes) {
		BeanSites.of(classes).placeholders().forEach((site) -> this.named.addAll(idsIn(site.expression())));
		for (Class<?> type : classes) {
			BeanSites.scanQuietly(type, () -> {
				add(type.getName(), type, type, null);
				ReflectionUtils.doWithMethods(type, (method) -> add(type.getName() + "." + method.getName(), method,
						method.getReturnType(), method), BeanSites::isBeanMethod);
			});
		}
	}

	private static List<String> idsIn(String expression) {
		return PLACEHOLDER.matcher(expression).results().map((match) -> KeyNames.id(match.group(1))).toList();
	}

	private void add(String name, AnnotatedElement element, Class<?> beanClass, @Nullable Method factory) {
		MergedAnnotations annotations = MergedAnnotations.from(element);
		if (annotations.isPresent(ConfigurationProperties.class)) {
			PropertiesTypes declared = PropertiesTypes.of(beanClass, factory);
			this.types.add(declared);
			declared.forEach((type) -> type.expressions().forEach((text) -> this.named.addAll(idsIn(text))));
		}
		Stream
			.concat(Stream
				.concat(annotations.stream(ConditionalOnProperty.class),
						annotations.stream(ConditionalOnBooleanProperty.class))
				.flatMap(DeclaredKeys::idsOf),
					annotations.stream(ConditionalOnExpression.class)
						.flatMap((condition) -> idsIn(condition.getString("value")).stream()))
			.forEach((id) -> this.conditions.computeIfAbsent(id, (absent) -> new TreeSet<>()).add(name));
		annotations.stream(Profile.class)
			.flatMap((profile) -> Stream.of(profile.getStringArray("value")))
			.forEach((expression) -> {
				this.withProfile.add(name);
				PROFILE.matcher(expression).results().forEach((match) -> this.profiles.add(match.group()));
			});
	}

	private static Stream<String> idsOf(MergedAnnotation<?> condition) {
		return Stream.concat(Stream.of(condition.getStringArray("value")), Stream.of(condition.getStringArray("name")))
			.map((name) -> KeyNames.id(condition.getString("prefix") + "." + name));
	}

	boolean contains(EffectiveValue value) {
		return KeyReads.isAskedFor(value, this.named) || this.conditions.containsKey(value.id())
				|| this.types.stream().anyMatch((type) -> !type.targets(value.winner().name(), value.id()).isEmpty());
	}

	/**
	 * Return the classes and methods with a condition on a key.
	 */
	Set<String> conditionsOn(String id) {
		return id.startsWith("spring.profiles.") ? this.withProfile : this.conditions.getOrDefault(id, Set.of());
	}

	/**
	 * Return the profiles that {@code @Profile} annotations name.
	 */
	Set<String> profiles() {
		return this.profiles;
	}

}
